// Finds the mask of a value's domain. A type does not show the `mask` option, so it is read from the declaration.
import ts from 'typescript';
import { asMethodCall, type MethodCall } from './syntax.js';
import { familyOf, isAll, type Operand, operandOf, propertyType } from './values.js';

type Masking = 'whole' | 'partial' | undefined;

const BUILT_IN = new Map<string | undefined, Masking>([
  ['Secret', 'whole'],
  ['Password', 'whole'],
  ['PasswordHash', 'whole'],
  ['CardNumber', 'partial'],
]);

export function isWhollyMasked(program: ts.Program, operand: Operand): boolean {
  return operand.isValue && isAll(operand, (type) => maskingOf(program, type) === 'whole');
}

export function maskingOf(program: ts.Program, type: ts.Type): Masking {
  if (!operandOf(program, type).isValue) return undefined;
  const checker = program.getTypeChecker();
  // Code that does not compile can have a class that extends itself.
  const seen = new Set<ts.Type>();
  for (let current: ts.Type | undefined = type; current && !seen.has(current);) {
    seen.add(current);
    const base = baseOf(program, current);
    const declaration = base && asMethodCall(base, ['domain']);
    const options = declaration?.call.arguments[1];
    const mask = options && propertyType(program, checker.getTypeAtLocation(options), 'mask');
    if (mask) return mask.isStringLiteral() && mask.value === 'all' ? 'whole' : 'partial';
    current = base && valueTypeOf(program, declaration?.receiver ?? base);
  }
  return BUILT_IN.get(familyOf(program, type));
}

function valueTypeOf(program: ts.Program, domain: ts.Expression): ts.Type | undefined {
  return propertyType(program, program.getTypeChecker().getTypeAtLocation(domain), 'prototype');
}

/** What the value's class extends. For `const Pin = Text.domain(...)`, which has no class, it is that call. */
function baseOf(program: ts.Program, type: ts.Type): ts.Expression | undefined {
  if (type.isIntersection()) {
    const declaration = constantDomains(program).find(({ call }) => valueTypeOf(program, call) === type);
    return declaration?.call ?? type.types.map((part) => baseOf(program, part)).find(Boolean);
  }
  const declaration = type.getSymbol()?.valueDeclaration;
  if (declaration === undefined || !ts.isClassLike(declaration)) return undefined;
  const clause = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types[0]?.expression;
}

const constantsByProgram = new WeakMap<ts.Program, MethodCall[]>();

/** Every call of `domain` that is assigned to a variable. */
function constantDomains(program: ts.Program): MethodCall[] {
  const known = constantsByProgram.get(program);
  if (known) return known;
  const found: MethodCall[] = [];
  const visit = (node: ts.Node): void => {
    const call =
      ts.isVariableDeclaration(node) && node.initializer && asMethodCall(node.initializer, ['domain']);
    if (call) found.push(call);
    ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) {
    if (!file.isDeclarationFile && file.text.includes('.domain')) visit(file);
  }
  constantsByProgram.set(program, found);
  return found;
}
