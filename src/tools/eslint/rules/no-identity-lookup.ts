import ts from 'typescript';
import { findIdentityFault } from '../identity.js';
import type { LintRule } from '../plugin-types.js';
import { defineRule, type Edit, type Finding } from '../rule.js';
import {
  asMethodCall,
  contains,
  isConstant,
  isGlobal,
  isPure,
  isStandard,
  type MethodCall,
} from '../syntax.js';
import { hasMembers, isEnum, itemsAt, nameOf, type Operand, operandAt, operandOf } from '../values.js';

/** Each method that searches by identity, with the one that takes a test instead. */
const SEARCHES: Readonly<Record<string, string>> = {
  includes: 'some',
  indexOf: 'findIndex',
  lastIndexOf: 'findLastIndex',
};
const SEARCH_METHODS = Object.keys(SEARCHES);

// WeakMap and WeakSet are left out: their purpose is to key by identity.
const COLLECTIONS = ['Map', 'ReadonlyMap', 'Set', 'ReadonlySet'];

export const noIdentityLookup: LintRule = defineRule(
  'Do not look a value up by identity, with `includes`, `indexOf`, a `Map` or a `Set`',
  function* (node, program) {
    const search = asMethodCall(node, SEARCH_METHODS);
    if (search) yield* checkSearch(program, search);
    const access = asMethodCall(node, ['has', 'get', 'set', 'add', 'delete']);
    if (access) yield* checkEnumKey(program, access);
    if (!introducesCollection(program, node)) return;
    const key = keyOf(program, operandAt(program, node));
    if (!key.isValue || isEnum(key) || isTypedElsewhere(program, node)) return;
    yield {
      node: ts.isExpressionWithTypeArguments(node) ? node.expression : node,
      message:
        `A Map or Set finds a key by identity, so it misses an equal ${nameOf(program, key)}. ` +
        'Use a string as the key: `key.toString()`, or `key.reveal()` if the value is masked.',
    };
  },
);

function* checkSearch(program: ts.Program, search: MethodCall): Iterable<Finding> {
  const { call, receiver, method } = search;
  const [wanted] = call.arguments;
  if (wanted === undefined) return;
  const fault = findIdentityFault(program, itemsAt(program, receiver), operandAt(program, wanted));
  if (fault === undefined) return;
  const advice = `Write \`list.${SEARCHES[method] ?? ''}((item) => item.equals(value))\``;
  yield fault === 'primitive'
    ? {
        node: call,
        message: `\`${method}\` never matches a value with a primitive. ${advice}, with values on both sides.`,
      }
    : {
        node: call,
        message: `\`${method}\` compares objects, so it misses an equal value. ${advice}.`,
        edits: [searchEdit(program, search, wanted)],
      };
}

function searchEdit(program: ts.Program, search: MethodCall, wanted: ts.Expression): Edit | undefined {
  const { call, receiver, method, dot } = search;
  const replacement = SEARCHES[method] ?? '';
  const waits = contains(wanted, (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node));
  if (call.arguments.length > 1 || ts.isSpreadElement(wanted) || waits) return undefined;
  if (!hasMembers(operandAt(program, receiver), replacement)) return undefined;
  if (losesNarrowing(program, wanted)) return undefined;
  const text = wanted.getText();
  let item = 'item';
  for (let count = 2; text.includes(item); count++) item = `item${count}`;
  const { isNullable } = itemsAt(program, receiver);
  const needsFallback = isNullable && operandAt(program, wanted).isNullable;
  if (needsFallback && !isPure(program, wanted)) return undefined;
  const test = `${item}${isNullable ? '?.' : '.'}equals(${text})${needsFallback ? ` ?? ${item} === ${text}` : ''}`;
  return {
    node: call,
    text: `${receiver.getText()}${dot}${replacement}((${item}) => ${test})`,
    isSafe: isPure(program, wanted),
  };
}

/** Whether the expression reads through a narrowed property or variable, which a callback sees as declared. */
function losesNarrowing(program: ts.Program, expression: ts.Expression): boolean {
  const checker = program.getTypeChecker();
  return contains(expression, (node) => {
    const isReference = node !== expression && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
    if (!isReference || (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node))
      return false;
    const symbol = checker.getSymbolAtLocation(node);
    const declaration = symbol?.valueDeclaration;
    if (!symbol || (declaration && (ts.isParameter(declaration) || isConstant(declaration)))) return false;
    const declared = checker.getTypeOfSymbol(symbol);
    return declared.isUnion() && declared !== checker.getTypeAtLocation(node);
  });
}

/** An Enum is a good key, but not for an instance of its parent or child. */
function* checkEnumKey(program: ts.Program, { call, receiver }: MethodCall): Iterable<Finding> {
  const [wanted] = call.arguments;
  const key = keyOf(program, operandAt(program, receiver));
  if (!wanted || !isEnum(key) || findIdentityFault(program, key, operandAt(program, wanted)) !== 'enums')
    return;
  const name = nameOf(program, key);
  yield {
    node: wanted,
    message: `Each Enum class has its own instances, so this never matches a ${name} key. Write \`${name}.of(value)\`.`,
  };
}

/** Whether the node writes out the type of a Map or a Set, or creates one. */
function introducesCollection(program: ts.Program, node: ts.Node): boolean {
  if (ts.isTypeReferenceNode(node)) return isGlobal(program, node.typeName, ...COLLECTIONS);
  if (ts.isNewExpression(node) || ts.isExpressionWithTypeArguments(node))
    return isGlobal(program, node.expression, ...COLLECTIONS);
  return isGlobal(program, asMethodCall(node, ['groupBy'])?.receiver, 'Map');
}

function keyOf(program: ts.Program, { types: [type] }: Operand): Operand {
  const symbol = type?.getSymbol();
  const isCollection =
    symbol !== undefined && COLLECTIONS.includes(symbol.name) && isStandard(program, symbol);
  return operandOf(
    program,
    isCollection ? program.getTypeChecker().getTypeArguments(type as ts.TypeReference)[0] : undefined,
  );
}

/** Whether a new collection goes to a place whose type has the key. That place is reported instead. */
function isTypedElsewhere(program: ts.Program, node: ts.Node): boolean {
  if (!ts.isCallOrNewExpression(node)) return false;
  const expected = operandOf(program, program.getTypeChecker().getContextualType(node));
  if (!keyOf(program, expected).isValue) return false;
  // A generic function expects whatever it is given, so there the key may be written nowhere else.
  const user = ts.findAncestor(node.parent, (each) => ts.isCallOrNewExpression(each) || ts.isStatement(each));
  const namesKey = node.typeArguments !== undefined || (node.arguments?.length ?? 0) > 0;
  return !(namesKey && user !== undefined && ts.isCallOrNewExpression(user));
}
