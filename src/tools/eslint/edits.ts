// Writes the text of fixes.
import ts from 'typescript';
import type { Edit } from './rule.js';
import { withoutParentheses } from './syntax.js';
import { operandAt, operandOf } from './values.js';

/** The text that reads a member of the expression, with the parentheses and the `?.` that it needs. */
export function memberText(program: ts.Program, node: ts.Expression, member: string): string {
  const isTight = ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments);
  const text = isTight ? node.getText() : `(${node.getText()})`;
  return `${text}${needsOptionalDot(program, node) ? '?.' : '.'}${member}`;
}

function needsOptionalDot(program: ts.Program, node: ts.Expression): boolean {
  if (!operandAt(program, node).isNullable) return false;
  // `order?.id` can be undefined, but `order?.id.value` needs no second `?.`.
  const checker = program.getTypeChecker();
  const property = ts.isPropertyAccessChain(node) ? checker.getSymbolAtLocation(node.name) : undefined;
  return property === undefined || operandOf(program, checker.getTypeOfSymbol(property)).isNullable;
}

/** Whether the expression's type shows if it can be missing. That of `list[0]` usually does not. */
export function hasReliableType(program: ts.Program, node: ts.Expression): boolean {
  return !ts.isElementAccessExpression(withoutParentheses(node)) || operandAt(program, node).isNullable;
}

/** Changes `x` to `x.member`. */
export function readMember(program: ts.Program, node: ts.Expression, member: string, isSafe = false): Edit {
  const inner = withoutParentheses(node);
  return {
    node: inner,
    text: memberText(program, inner, member),
    isSafe: isSafe && hasReliableType(program, node),
  };
}

/** Text with an operator in it, in parentheses if it needs them to take the node's place. */
export function grouped(node: ts.Node, text: string): string {
  const { parent } = node;
  const standsAlone =
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression !== node);
  return standsAlone ? text : `(${text})`;
}
