// Standard functions that call `valueOf`.
import ts from 'typescript';
import { memberText } from '../../edits.js';
import type { Finding } from '../../rule.js';
import { isGlobal } from '../../syntax.js';
import { hasMembers, itemsAt, nameOf, type Operand, operandAt } from '../../values.js';
import { coercionMessage, numberEdit, primitiveAdvice, throwsOnValueOf } from './advice.js';

export function* checkCall(
  program: ts.Program,
  node: ts.CallExpression | ts.NewExpression,
): Iterable<Finding> {
  const callee = node.expression;
  const use = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
  for (const [subject, operand] of coercedBy(program, node)) {
    if (!throwsOnValueOf(program, operand)) continue;
    const isSole =
      node.arguments?.length === 1 && node.arguments[0] === subject && !ts.isSpreadElement(subject);
    if (isSole && use === 'Date' && hasMembers(operand, 'toDate')) {
      // Only suggested: `toDate()` throws on digits below a millisecond, and 'floor' drops them.
      const edits = ['toDate()', "toDate('floor')"].map((call) => ({
        node,
        text: memberText(program, subject, call),
      }));
      const message = coercionMessage(program, 'new Date', operand, 'Use its `.toDate()`.');
      yield { node, message, edits: operand.isNullable ? [] : edits };
    } else if ((use === 'min' || use === 'max') && hasMembers(operand, 'compare')) {
      const advice = hasMembers(operand, 'toMinor')
        ? `Write \`Money.${use}([a, b])\`.`
        : 'Use its `compare` method.';
      yield { node, message: coercionMessage(program, callee.getText(), operand, advice) };
    } else {
      const advice = primitiveAdvice(program, operand);
      yield {
        node,
        message:
          use === 'valueOf'
            ? `\`valueOf\` throws on this ${nameOf(program, operand)}. ${advice}`
            : coercionMessage(program, use === 'map' ? 'Number' : callee.getText(), operand, advice),
        edits:
          isSole && use === 'Number' && ts.isCallExpression(node) ? [numberEdit(program, node, subject)] : [],
      };
    }
    return;
  }
}

/** What the call converts to a primitive. */
function coercedBy(
  program: ts.Program,
  node: ts.CallExpression | ts.NewExpression,
): [ts.Expression, Operand][] {
  const callee = node.expression;
  const given = [...(node.arguments ?? [])];
  if (ts.isPropertyAccessExpression(callee)) {
    const { expression: receiver, name } = callee;
    if (name.text === 'valueOf') return [[receiver, operandAt(program, receiver)]];
    if (name.text === 'map' && isGlobal(program, given[0], 'Number'))
      return [[receiver, itemsAt(program, receiver)]];
    const coerces =
      isGlobal(program, receiver, 'Math') || (name.text === 'UTC' && isGlobal(program, receiver, 'Date'));
    if (!coerces) return [];
  } else if (!isGlobal(program, callee, 'Number', 'BigInt', 'Date', 'isNaN', 'isFinite')) return [];
  return given.map((each) => [
    each,
    ts.isSpreadElement(each) ? itemsAt(program, each.expression) : operandAt(program, each),
  ]);
}
