import ts from 'typescript';
import type { LintRule } from '../plugin-types.js';
import { defineRule } from '../rule.js';
import { asMethodCall, isConstant, withoutParentheses } from '../syntax.js';
import { familyOf, isAll, itemsAt, type Operand, operandAt, operandOf, propertyType } from '../values.js';

/** The codes that an amount can have. The list is empty if its type does not tell. */
type Codes = readonly string[];

// The compiler already refuses `plus`, `minus` and `compare` across currencies.
export const noMixedCurrencies: LintRule = defineRule(
  'Do not add or compare amounts whose currencies are known to differ',
  function* (node, program) {
    const found = asMethodCall(node, ['sum', 'min', 'max', 'equals']);
    const [first, second] = found?.call.arguments ?? [];
    if (found === undefined || first === undefined) return;
    const { receiver, method } = found;
    const owner = operandAt(program, receiver);
    if (method !== 'equals' && !isMoneyClass(program, owner)) return;
    const amounts = method === 'equals' ? [owner, operandAt(program, first)] : amountsIn(program, first);
    const currencies = amounts.map((amount) =>
      isMoney(program, amount) ? codesOf(program, amount, 'currency') : [],
    );
    if (method === 'sum' && second) currencies.push(codesOf(program, operandAt(program, second), 'value'));
    const conflict = findConflict(currencies);
    if (conflict === undefined) return;
    const result = method === 'equals' ? 'is always false' : 'throws';
    const bag = method === 'sum' ? ', or keep a total for each currency in a `MoneyBag`' : '';
    yield {
      node,
      message: `\`${method}\` ${result} for ${conflict}. Convert first, with \`amount.times(rate, mode)\`${bag}.`,
    };
  },
);

function isMoney(program: ts.Program, operand: Operand): boolean {
  return isAll(operand, (type) => familyOf(program, type) === 'Money');
}

function isMoneyClass(program: ts.Program, owner: Operand): boolean {
  return isAll(owner, (type) =>
    isMoney(program, operandOf(program, propertyType(program, type, 'prototype'))),
  );
}

/** One operand for each element of a list, as far as the code shows them. */
function amountsIn(program: ts.Program, expression: ts.Expression, followsName = true): Operand[] {
  const checker = program.getTypeChecker();
  const node = withoutParentheses(expression);
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.flatMap((element) =>
      ts.isSpreadElement(element)
        ? amountsIn(program, element.expression, followsName)
        : [operandAt(program, element)],
    );
  }
  const type = checker.getTypeAtLocation(node);
  if (checker.isTupleType(type))
    return checker.getTypeArguments(type as ts.TypeReference).map((each) => operandOf(program, each));
  const declaration =
    followsName && ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) {
    if (isConstant(declaration)) return amountsIn(program, declaration.initializer, false);
  }
  return [itemsAt(program, node)];
}

/** The string literals in the operand, or in this property of it. */
function codesOf(program: ts.Program, operand: Operand, property: string): Codes {
  const types = operand.types.flatMap(
    (type) => operandOf(program, propertyType(program, type, property) ?? type).types,
  );
  return types.every((type) => type.isStringLiteral()) ? [...new Set(types.map(({ value }) => value))] : [];
}

/** Names the first currency that can't be the same as those before it. */
function findConflict(currencies: readonly Codes[]): string | undefined {
  let possible: Codes | undefined;
  for (const codes of currencies.filter(({ length }) => length > 0)) {
    const shared = possible?.filter((code) => codes.includes(code)) ?? codes;
    if (possible && shared.length === 0) return `${possible.join(' or ')} and ${codes.join(' or ')}`;
    possible = shared;
  }
  return undefined;
}
