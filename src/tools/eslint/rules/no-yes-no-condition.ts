import ts from 'typescript';
import { grouped, readMember } from '../edits.js';
import type { LintRule } from '../plugin-types.js';
import { defineRule, type Finding } from '../rule.js';
import {
  asMethodCall,
  conditionOf,
  contains,
  isGlobal,
  isLogical,
  isNot,
  isPure,
  outcomesOf,
  parentOf,
  withoutParentheses,
} from '../syntax.js';
import { isYesNo, itemsAt, operandAt, operandOf } from '../values.js';

const { SyntaxKind } = ts;
const TAKE_PREDICATES = ['filter', 'find', 'findIndex', 'findLast', 'findLastIndex', 'some', 'every'];
const CAUSE = 'A YesNo is an object, so it is truthy even when it is no.';

export const noYesNoCondition: LintRule = defineRule(
  'Test the `value` of a `YesNo`, not the object',
  function* (node, program) {
    for (const condition of conditionsIn(program, node).flatMap(testedOutcomes))
      yield* check(program, condition, true);
    if (ts.isBinaryExpression(node)) yield* checkLeftOperand(program, node);
    yield* checkNamedPredicate(program, node);
  },
);

/** The expressions whose truth the node tests, other than the left of `&&` and `||`. */
function conditionsIn(program: ts.Program, node: ts.Node): ts.Expression[] {
  const condition = conditionOf(node);
  if (condition) return [condition];
  const [argument] = ts.isCallExpression(node) ? node.arguments : [];
  if (!ts.isCallExpression(node) || argument === undefined) return [];
  if (asMethodCall(node, TAKE_PREDICATES)) {
    return ts.isArrowFunction(argument) || ts.isFunctionExpression(argument) ? resultsOf(argument.body) : [];
  }
  return isGlobal(program, node.expression, 'Boolean') || assertsTruth(program, node) ? [argument] : [];
}

function resultsOf(body: ts.ConciseBody): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  return results;
}

/** Whether the call is to a function such as `assert`, which is declared with `asserts value`. */
function assertsTruth(program: ts.Program, call: ts.CallExpression): boolean {
  // TypeScript allows such a call only as a statement, and by a plain name. That saves reading most calls' types.
  if (!ts.isExpressionStatement(call.parent) || !isPure(program, call.expression)) return false;
  const checker = program.getTypeChecker();
  const [signature] = checker.getTypeAtLocation(call.expression).getCallSignatures();
  const predicate = signature && checker.getTypePredicateOfSignature(signature);
  return (
    predicate?.kind === ts.TypePredicateKind.AssertsIdentifier &&
    predicate.parameterIndex === 0 &&
    !predicate.type
  );
}

/** The outcomes of a tested expression. The left of `||` is left out, because that operator tests it first. */
function testedOutcomes(expression: ts.Expression): ts.Expression[] {
  return outcomesOf(expression, [SyntaxKind.QuestionQuestionToken]);
}

function* checkLeftOperand(program: ts.Program, node: ts.BinaryExpression): Iterable<Finding> {
  const operator = node.operatorToken.getText();
  if (operator === '&&=' || operator === '||=') {
    if (!isYesNo(program, operandAt(program, node.left))) return;
    yield {
      node: node.left,
      message: `${CAUSE} Test its \`.value\` in an \`if\`, or write \`??=\` to set a default.`,
    };
  }
  if (operator !== '&&' && operator !== '||') return;
  // Where the result is kept, `.value` can change its type, from a YesNo to a boolean.
  const isSafe =
    isTested(program, node) || (operator === '&&' && !isYesNo(program, operandAt(program, node.right)));
  for (const outcome of testedOutcomes(node.left)) yield* check(program, outcome, isSafe);
}

/** Whether only the truth of the result is used. */
function isTested(program: ts.Program, node: ts.Node): boolean {
  const parent = parentOf(node);
  if (isLogical(parent)) return isTested(program, parent);
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  const user = owner && ts.isFunctionLike(owner) ? owner.parent : parent;
  return (
    ts.isExpressionStatement(parent) ||
    conditionsIn(program, user).some((each) => withoutParentheses(each) === node)
  );
}

function* check(program: ts.Program, node: ts.Expression, isSafe: boolean): Iterable<Finding> {
  const operand = operandAt(program, node);
  if (!isYesNo(program, operand)) return;
  if (!operand.isNullable) {
    yield {
      node,
      message: `${CAUSE} Test its \`.value\`.`,
      edits: [readMember(program, node, 'value', isSafe)],
    };
  } else if (!guardsItsValue(node)) {
    // The code may mean the answer or its presence, so neither edit is safe.
    const subject = ts.isLeftHandSideExpression(node) ? node.getText() : `(${node.getText()})`;
    yield {
      node,
      message: `${CAUSE} Write \`?.value\` to test the answer, or \`!= null\` to test that there is one.`,
      edits: [readMember(program, node, 'value'), { node, text: grouped(node, `${subject} != null`) }],
    };
  }
}

/** Whether this is a presence test before the answer is read, as in `flag && flag.value`. */
function guardsItsValue(node: ts.Expression): boolean {
  let scope = parentOf(node);
  while (isNot(scope) || (isLogical(scope) && isCondition(parentOf(scope)))) scope = parentOf(scope);
  // After `if (!flag) return;` the rest of the block is guarded.
  const guarded = ts.isIfStatement(scope) && isNot(parentOf(node)) ? scope.parent : scope;
  const text = node.getText();
  return contains(
    guarded,
    (inner) =>
      ts.isPropertyAccessExpression(inner) &&
      inner.name.text === 'value' &&
      inner.questionDotToken === undefined &&
      inner.pos > node.pos &&
      inner.expression.getText() === text,
  );
}

function isCondition(node: ts.Node): boolean {
  return isLogical(node) || conditionOf(node) !== undefined;
}

/** `users.filter(isActive)`, where `isActive` returns a YesNo, and `flags.some(Boolean)`. */
function* checkNamedPredicate(program: ts.Program, node: ts.Node): Iterable<Finding> {
  const search = asMethodCall(node, TAKE_PREDICATES);
  const [predicate] = search?.call.arguments ?? [];
  if (!search || !predicate || ts.isFunctionLike(predicate)) return;
  const isBoolean = isGlobal(program, predicate, 'Boolean');
  const signature = program.getTypeChecker().getTypeAtLocation(predicate).getCallSignatures()[0];
  const result = isBoolean
    ? itemsAt(program, search.receiver)
    : operandOf(program, signature?.getReturnType());
  if (!isYesNo(program, result)) return;
  const text = `(item) => ${isBoolean ? 'item' : `${predicate.getText()}(item)`}${result.isNullable ? '?.' : '.'}value`;
  const isSimple = isBoolean || (ts.isIdentifier(predicate) && signature?.parameters.length === 1);
  yield {
    node: predicate,
    message: `${CAUSE} Pass a function that returns its \`.value\`.`,
    edits: isSimple ? [{ node: predicate, text }] : [],
  };
}
