import ts from 'typescript';
import { grouped, hasReliableType, memberText, readMember } from '../edits.js';
import { findIdentityFault } from '../identity.js';
import type { LintRule } from '../plugin-types.js';
import { defineRule, type Edit, type Finding } from '../rule.js';
import {
  asMethodCall,
  conditionOf,
  contains,
  isGlobal,
  isLogical,
  isPure,
  parentOf,
  withoutParentheses,
} from '../syntax.js';
import { accepts, isEnum, isYesNo, nameOf, operandAt, operandOf } from '../values.js';

interface Comparison {
  readonly node: ts.Expression;
  readonly left: ts.Expression;
  readonly right: ts.Expression;
  /** As the code has it, such as `!==` or `Object.is`. */
  readonly operator: string;
}

export const noIdentityComparison: LintRule = defineRule(
  'Compare values with `equals`, not with `===`, `switch` or `Object.is`',
  function* (node, program) {
    if (ts.isSwitchStatement(node)) yield* checkSwitch(program, node);
    const comparison = asComparison(program, node);
    if (comparison === undefined) return;
    const { left, right, operator } = comparison;
    const fault = findIdentityFault(program, operandAt(program, left), operandAt(program, right));
    if (fault === undefined || isBackedByEquals(comparison)) return;
    if (fault === 'primitive') {
      yield primitiveFinding(program, comparison);
      return;
    }
    const cause =
      fault === 'enums'
        ? `Each Enum class has its own instances, so \`${operator}\` never matches a parent with its child.`
        : `\`${operator}\` compares objects, so two equal values can differ.`;
    const advice = `Write \`${operator.startsWith('!') ? '!' : ''}a.equals(b)\`.`;
    yield { node, message: `${cause} ${advice}`, edits: [equalsEdit(program, comparison)] };
  },
);

function asComparison(program: ts.Program, node: ts.Node): Comparison | undefined {
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    return /^[!=]==?$/.test(operator) ? { node, left: node.left, right: node.right, operator } : undefined;
  }
  const is = asMethodCall(node, ['is']);
  const [left, right] = is?.call.arguments ?? [];
  if (!is || !left || !right || ts.isSpreadElement(left) || ts.isSpreadElement(right)) return undefined;
  return isGlobal(program, is.receiver, 'Object')
    ? { node: is.call, left, right, operator: 'Object.is' }
    : undefined;
}

/** `a === b || a.equals(b)` and `a?.equals(b) ?? a === b` are right. */
function isBackedByEquals({ node, left, right }: Comparison): boolean {
  const key = (...operands: ts.Expression[]): string =>
    JSON.stringify(operands.map((operand) => withoutParentheses(operand).getText()).sort());
  let whole: ts.Node = node;
  while (isLogical(parentOf(whole))) whole = parentOf(whole);
  return contains(whole, (inner) => {
    const equals = asMethodCall(inner, ['equals']);
    return equals !== undefined && key(equals.receiver, ...equals.call.arguments) === key(left, right);
  });
}

function equalsEdit(program: ts.Program, { node, left, right, operator }: Comparison): Edit | undefined {
  const not = operator.startsWith('!') ? '!' : '';
  const isNullable = (operand: ts.Expression): boolean => operandAt(program, operand).isNullable;
  const arePure = isPure(program, left) && isPure(program, right);
  // The operand that can be missing goes first: `a?.equals(b)` narrows `a`, as `a === b` did.
  const [a, b] = arePure && isNullable(right) && !isNullable(left) ? [right, left] : [left, right];
  const call = memberText(program, a, `equals(${b.getText()})`);
  if (!isNullable(a)) return { node, text: not + call, isSafe: hasReliableType(program, a) };
  if (isNullable(b)) {
    const text = `${call} ?? ${a.getText()} ${operator.length === 2 ? '==' : '==='} ${b.getText()}`;
    return arePure ? { node, text: not ? `!(${text})` : grouped(node, text), isSafe: true } : undefined;
  }
  const mayBeUndefined = not !== '' || conditionOf(node.parent) === node;
  const text = mayBeUndefined ? not + call : grouped(node, `${call} === true`);
  return { node, text, isSafe: isPure(program, b) };
}

function primitiveFinding(program: ts.Program, { node, left, right, operator }: Comparison): Finding {
  const [value, primitive] = operandAt(program, left).isValue ? [left, right] : [right, left];
  const operand = operandAt(program, value);
  const name = nameOf(program, operand);
  const cause = `This ${name} is an object, so \`${operator}\` never matches it with a primitive.`;
  if (isEnum(operand) || isYesNo(program, operand)) {
    // `?.value` turns null into undefined, which a primitive that can be missing would notice.
    const isSafe = !(operand.isNullable && operandAt(program, primitive).isNullable);
    return {
      node,
      message: `${cause} Compare its \`.value\`.`,
      edits: [readMember(program, value, 'value', isSafe)],
    };
  }
  const message = `${cause} Make a value of the primitive: \`a.equals(${name}.parse(b))\`.`;
  const checker = program.getTypeChecker();
  const domain = checker.resolveName(name, node, ts.SymbolFlags.Value, false);
  const statics = operandOf(program, domain && checker.getTypeOfSymbol(domain));
  if (!accepts(program, statics, 'parse', operandAt(program, primitive))) return { node, message };
  // Only a suggestion, because `parse` throws if the primitive is not valid.
  const call = memberText(program, value, `equals(${name}.parse(${primitive.getText()}))`);
  return { node, message, edits: [{ node, text: operator.startsWith('!') ? `!${call}` : call }] };
}

function* checkSwitch(program: ts.Program, { expression, caseBlock }: ts.SwitchStatement): Iterable<Finding> {
  const subject = operandAt(program, expression);
  const faults = caseBlock.clauses
    .filter(ts.isCaseClause)
    .map((clause) => findIdentityFault(program, subject, operandAt(program, clause.expression)));
  if (faults.every((fault) => fault === undefined)) return;
  const hasPlainValue = isEnum(subject) || isYesNo(program, subject);
  const advice = hasPlainValue
    ? 'Switch on its `.value`, with plain values as the cases.'
    : 'Write `if (a.equals(b))` for each case.';
  const isFixable = hasPlainValue && faults.every((fault) => fault === 'primitive');
  yield {
    node: expression,
    message: `\`switch\` compares objects, so an equal value can miss its case. ${advice}`,
    edits: isFixable ? [readMember(program, expression, 'value', true)] : [],
  };
}
