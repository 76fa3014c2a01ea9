// Reads the shapes of code that the rules look for.
import ts from 'typescript';
import { hasMembers, operandAt } from './values.js';

const { SyntaxKind } = ts;

export interface MethodCall {
  readonly call: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly method: string;
  /** `.` or `?.`, as the call has it. */
  readonly dot: string;
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** The nearest ancestor that is not a pair of parentheses. */
export function parentOf({ parent }: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(parent) ? parentOf(parent) : parent;
}

/** The node as a call of one of these methods. */
export function asMethodCall(node: ts.Node, methods: readonly string[]): MethodCall | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression, name, questionDotToken } = node.expression;
  if (!methods.includes(name.text)) return undefined;
  return { call: node, receiver: expression, method: name.text, dot: questionDotToken ? '?.' : '.' };
}

/** Whether the node names one of these globals, and not something of the user's that has the same name. */
export function isGlobal(program: ts.Program, node: ts.Node | undefined, ...names: string[]): boolean {
  if (node === undefined || !ts.isIdentifier(node) || !names.includes(node.text)) return false;
  return isStandard(program, program.getTypeChecker().getSymbolAtLocation(node));
}

/** Whether JavaScript's standard library declares the symbol. */
export function isStandard(program: ts.Program, symbol: ts.Symbol | undefined): boolean {
  return (
    symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())) ?? false
  );
}

/** Whether the node is `&&`, `||` or `??`. */
export function isLogical(node: ts.Node): boolean {
  const operators = [
    SyntaxKind.AmpersandAmpersandToken,
    SyntaxKind.BarBarToken,
    SyntaxKind.QuestionQuestionToken,
  ];
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isConstant(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

export function isNot(node: ts.Node): boolean {
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;
}

/** The expression that a statement, `?:` or `!` tests. */
export function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  if (ts.isForStatement(node) || ts.isConditionalExpression(node)) return node.condition;
  return ts.isPrefixUnaryExpression(node) && isNot(node) ? node.operand : undefined;
}

/**
 * The expressions whose result can become that of the node: `b` and `c` in `a ? b : c`. `keepLeft` lists the logical
 * operators whose left side counts too. An object on the left of `&&` is never the result.
 */
export function outcomesOf(
  expression: ts.Expression,
  keepLeft: readonly ts.SyntaxKind[] = [SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken],
): ts.Expression[] {
  const node = withoutParentheses(expression);
  const within = (...parts: ts.Expression[]): ts.Expression[] =>
    parts.flatMap((part) => outcomesOf(part, keepLeft));
  if (ts.isConditionalExpression(node)) return within(node.whenTrue, node.whenFalse);
  if (!ts.isBinaryExpression(node) || !isLogical(node)) return [node];
  return keepLeft.includes(node.operatorToken.kind) ? within(node.left, node.right) : within(node.right);
}

/** Whether the node, or any node inside it, passes the test. */
export function contains(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(node) || (ts.forEachChild(node, (child) => contains(child, test)) ?? false);
}

/** Whether the expression can run twice, or not at all, and change nothing. */
export function isPure(program: ts.Program, expression: ts.Expression): boolean {
  const node = withoutParentheses(expression);
  if (ts.isPropertyAccessExpression(node) || ts.isNonNullExpression(node))
    return isPure(program, node.expression);
  const creation = asMethodCall(node, ['of']);
  if (creation) {
    const isDomain = hasMembers(operandAt(program, creation.receiver), 'descriptor', 'safeParse');
    return isDomain && creation.call.arguments.every((argument) => isPure(program, argument));
  }
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) || node.kind === SyntaxKind.ThisKeyword;
}
