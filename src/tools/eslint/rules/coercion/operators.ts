// Operators that call `valueOf`.
import ts from 'typescript';
import { hasReliableType, memberText } from '../../edits.js';
import { isWhollyMasked } from '../../masks.js';
import type { Edit, Finding } from '../../rule.js';
import { asMethodCall, isPure, parentOf, withoutParentheses } from '../../syntax.js';
import { accepts, hasFlag, hasMembers, isAll, type Operand, operandAt } from '../../values.js';
import { coercionMessage, numberEdit, primitiveAdvice, throwsOnValueOf } from './advice.js';

const COMPARISONS: Readonly<Record<string, string>> = {
  '<': 'isLessThan',
  '<=': 'isLessThanOrEqual',
  '>': 'isGreaterThan',
  '>=': 'isGreaterThanOrEqual',
};
const ARITHMETIC: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'dividedBy',
  '%': 'quotientAndRemainder',
};
/** The first group is an arithmetic or bitwise operator, and the second is the `=` that makes it an assignment. */
const NUMERIC_OPERATOR = /^([-+*/%&|^]|\*\*|<<|>>>?)(=?)$/;

export function* checkBinary(program: ts.Program, node: ts.BinaryExpression): Iterable<Finding> {
  const written = node.operatorToken.getText();
  const [, operator = written, assigns] = NUMERIC_OPERATOR.exec(written) ?? [];
  if (assigns === undefined && COMPARISONS[operator] === undefined) return;
  const [left, right] = [operandAt(program, node.left), operandAt(program, node.right)];
  const [side, value, other] = throwsOnValueOf(program, left)
    ? [node.left, left, right]
    : [node.right, right, left];
  if (!throwsOnValueOf(program, value)) return;
  // no-masked-string reports this, because `toString` would be the wrong advice.
  if (operator === '+' && (isWhollyMasked(program, left) || isWhollyMasked(program, right))) return;
  if (operator === '+' && isAll(other, (type) => hasFlag(type, ts.TypeFlags.StringLike))) {
    const inner = withoutParentheses(side);
    const isPresent = !value.isNullable && hasReliableType(program, inner);
    const text = isPresent ? memberText(program, inner, 'toString()') : `String(${inner.getText()})`;
    yield {
      node,
      message: coercionMessage(
        program,
        written,
        value,
        'Write `.toString()` for its text, or `.format()` for a reader.',
      ),
      edits: assigns && side === node.left ? [] : [{ node: inner, text, isSafe: true }],
    };
    return;
  }
  const method = methodFor(node, operator, left, right);
  const advice =
    method && hasMembers(value, method) ? `Use its \`${method}\` method.` : primitiveAdvice(program, value);
  const isFixable =
    method !== undefined && !'*/%'.includes(operator) && accepts(program, left, method, right);
  yield {
    node,
    message: coercionMessage(program, written, value, advice),
    edits: isFixable ? [methodEdit(program, node, method, assigns === '=')] : [],
  };
}

function methodFor(
  node: ts.BinaryExpression,
  operator: string,
  left: Operand,
  right: Operand,
): string | undefined {
  if (operator !== '-') return COMPARISONS[operator] ?? ARITHMETIC[operator];
  const parent = parentOf(node);
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  if (owner && ts.isFunctionLike(owner) && asMethodCall(owner.parent, ['sort', 'toSorted'])) return 'compare';
  return hasMembers(left, 'since') && hasMembers(right, 'since') ? 'since' : 'minus';
}

function methodEdit(program: ts.Program, node: ts.BinaryExpression, method: string, assigns: boolean): Edit {
  const call = memberText(program, node.left, `${method}(${withoutParentheses(node.right).getText()})`);
  // `since` gives a Duration, where the code expects a number.
  const isSafe = method !== 'since' && (!assigns || isPure(program, node.left));
  return { node, text: assigns ? `${node.left.getText()} = ${call}` : call, isSafe };
}

export function* checkUnary(
  program: ts.Program,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Iterable<Finding> {
  const operator = ts.tokenToString(node.operator) ?? '';
  if (operator === '!') return;
  const operand = operandAt(program, node.operand);
  if (!throwsOnValueOf(program, operand)) return;
  const call = { '-': 'negate()', '++': 'plus(1)', '--': 'minus(1)' }[operator];
  const hasMethod = call !== undefined && hasMembers(operand, operator === '-' ? 'negate' : 'toBig');
  const advice = hasMethod
    ? `Use \`.${call}\`, which returns a new value.`
    : primitiveAdvice(program, operand);
  const edit =
    hasMethod && operator === '-' ? { node, text: memberText(program, node.operand, call) } : undefined;
  yield {
    node,
    message: coercionMessage(program, operator, operand, advice),
    edits: [operator === '+' ? numberEdit(program, node, node.operand) : edit],
  };
}
