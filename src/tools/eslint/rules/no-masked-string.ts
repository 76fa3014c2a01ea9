import ts from 'typescript';
import { readMember } from '../edits.js';
import { isWhollyMasked, maskingOf } from '../masks.js';
import type { LintRule } from '../plugin-types.js';
import { defineRule, type Finding } from '../rule.js';
import { asMethodCall, isGlobal, outcomesOf } from '../syntax.js';
import { hasFlag, isAll, itemsAt, nameOf, type Operand, operandAt } from '../values.js';

export const noMaskedString: LintRule = defineRule(
  'Do not turn a wholly masked value, such as a `Secret`, into a string',
  function* (node, program) {
    for (const expression of stringifiedBy(program, node)) yield* check(program, expression, node);
  },
);

/** The expressions that the node turns into strings. */
function stringifiedBy(program: ts.Program, node: ts.Node): readonly ts.Expression[] {
  if (ts.isTemplateExpression(node)) {
    // A tag, such as `sql`, receives the values themselves.
    const tag = ts.isTaggedTemplateExpression(node.parent) ? node.parent.tag.getText() : undefined;
    return tag === undefined || tag === 'String.raw' ? node.templateSpans.map((span) => span.expression) : [];
  }
  if (ts.isBinaryExpression(node))
    return /^\+=?$/.test(node.operatorToken.getText()) ? [node.left, node.right] : [];
  if (ts.isCallOrNewExpression(node) && isGlobal(program, node.expression, 'String'))
    return node.arguments ?? [];
  const found = asMethodCall(node, ['toString', 'toLocaleString', 'join', 'concat', 'map']);
  if (found === undefined) return [];
  const { call, receiver, method } = found;
  if (method === 'map') return isGlobal(program, call.arguments[0], 'String') ? [receiver] : [];
  if (method !== 'concat') return [receiver];
  return isAll(operandAt(program, receiver), (type) => hasFlag(type, ts.TypeFlags.StringLike))
    ? call.arguments
    : [];
}

function* check(program: ts.Program, expression: ts.Expression, user: ts.Node): Iterable<Finding> {
  for (const node of outcomesOf(ts.isSpreadElement(expression) ? expression.expression : expression)) {
    if (ts.isArrayLiteralExpression(node)) {
      for (const element of node.elements) yield* check(program, element, node);
      continue;
    }
    const operand = operandAt(program, node);
    if (isWhollyMasked(program, operand)) {
      // Never a fix: only the author knows whether the string is a key or a line in a log.
      const edits = ['reveal()', 'format()'].map((call) => ({
        ...readMember(program, node, call),
        ...(asMethodCall(user, ['toString', 'toLocaleString'])?.receiver === node && { node: user }),
      }));
      const isAssigned =
        ts.isBinaryExpression(user) && user.left === node && user.operatorToken.getText() === '+=';
      yield { node, message: maskMessage(program, operand, 'This'), edits: isAssigned ? [] : edits };
      continue;
    }
    const items = itemsAt(program, node);
    const types = items.types.filter((type) => maskingOf(program, type) === 'whole');
    if (types.length > 0)
      yield { node, message: maskMessage(program, { ...items, types }, 'In this list, each') };
  }
}

function maskMessage(program: ts.Program, operand: Operand, start: string): string {
  return (
    `${start} ${nameOf(program, operand)} is masked, so its string is always ********. ` +
    'Write `.reveal()` for the real text, or `.format()` to show the mask.'
  );
}
