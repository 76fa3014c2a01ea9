// What throws when it is coerced, and what to write instead.
import ts from 'typescript';
import { hasReliableType, memberText } from '../../edits.js';
import type { Edit } from '../../rule.js';
import { hasMembers, isAll, nameOf, type Operand, operandAt, resultType, revealsAs } from '../../values.js';

/** `MoneyBag` and `ExactMoney` are not values, but their `valueOf` throws too. */
export function throwsOnValueOf(program: ts.Program, operand: Operand): boolean {
  const neverReturns = (type: ts.Type): boolean =>
    resultType(program, type, 'valueOf')?.flags === ts.TypeFlags.Never;
  return operand.isValue || (hasMembers(operand, 'plus') && isAll(operand, neverReturns));
}

export function coercionMessage(program: ts.Program, use: string, operand: Operand, advice: string): string {
  return `\`${use}\` calls \`valueOf\` on this ${nameOf(program, operand)}, which throws. ${advice}`;
}

/** Says how to get a primitive from the value. */
export function primitiveAdvice(program: ts.Program, operand: Operand): string {
  if (hasMembers(operand, 'epochMilliseconds')) return 'Use its `.epochMilliseconds`.';
  if (hasMembers(operand, 'toMilliseconds')) return 'Use its `.toMilliseconds()`.';
  if (hasMembers(operand, 'toMinor')) return 'Use its methods, or `.toMinor()` for a number of minor units.';
  if (revealsAs(program, operand, ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike))
    return 'Use its `.value`.';
  return 'Use its methods, or `.toString()` for its text.';
}

/** Replaces a conversion to a number. Only an Integer's is safe, since the others can lose digits. */
export function numberEdit(program: ts.Program, node: ts.Node, value: ts.Expression): Edit | undefined {
  const operand = operandAt(program, value);
  if (operand.isNullable) return undefined;
  if (revealsAs(program, operand, ts.TypeFlags.NumberLike))
    return { node, text: memberText(program, value, 'value'), isSafe: hasReliableType(program, value) };
  if (hasMembers(operand, 'epochMilliseconds'))
    return { node, text: memberText(program, value, 'epochMilliseconds') };
  return undefined;
}
