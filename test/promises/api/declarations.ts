// Reads the declarations of an API report, and looks through aliases and inheritance.
import ts from 'typescript';
import {
  addTypeParameters,
  type Member,
  modifiersOf,
  type Scope,
  toMembers,
  toSignature,
  toType,
  toTypeParameters,
  type Type,
  type TypeParameter,
  UNKNOWN,
} from './syntax.js';

export interface Declaration {
  readonly kind: 'class' | 'abstract class' | 'type' | 'function' | 'constant';
  readonly typeParameters: readonly TypeParameter[];
  /** Only a function can have more than one: its overloads. */
  readonly types: readonly Type[];
}

export interface Declarations {
  readonly byName: ReadonlyMap<string, Declaration>;
  /** For each exported name, the name that it is declared by: `Text` is `Text_2`. */
  readonly exported: ReadonlyMap<string, string>;
}

const IMPLICIT_CONSTRUCTOR: Member = {
  name: 'constructor',
  type: {
    kind: 'signature',
    typeParameters: [],
    receiver: undefined,
    parameters: [],
    result: UNKNOWN,
    text: 'constructor()',
  },
  optional: false,
  modifiers: [],
};

export function parseDeclarations(code: string): Declarations {
  const { statements } = ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true);
  const byName = new Map<string, Declaration>();
  const exported = new Map<string, string>();
  const names = new Map<string, string>();

  // `core.Type` after `import * as core` is the same type as `Type` after `import { Type }`.
  for (const [, alias, from] of code.matchAll(/^import \* as (\w+) from '(.+)';$/gm))
    for (const [use, name] of code.matchAll(new RegExp(`\\b${alias}\\.(\\w+)`, 'g')))
      names.set(use, `${from}:${name}`);

  const findAliases = (node: ts.Node, namespace?: string): void => {
    if (ts.isImportSpecifier(node)) {
      const from = (node.parent.parent.parent.moduleSpecifier as ts.StringLiteral).text;
      names.set(node.name.text, `${from}:${(node.propertyName ?? node.name).text}`);
    } else if (ts.isExportAssignment(node)) {
      exported.set('default', node.expression.getText());
    } else if (ts.isExportSpecifier(node)) {
      const declared = (node.propertyName ?? node.name).text;
      if (namespace === undefined) exported.set(node.name.text, declared);
      else names.set(`${namespace}.${node.name.text}`, declared);
    }
    node.forEachChild((child) =>
      findAliases(child, ts.isModuleDeclaration(node) ? node.name.text : namespace),
    );
  };
  for (const node of statements) findAliases(node);

  for (const node of statements) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isModuleDeclaration(node))
      continue;
    if (ts.isExportAssignment(node)) continue;
    const [name, declaration] = toDeclaration(node, { names, typeParameterCount: 0 });
    const earlier = byName.get(name);
    if (earlier !== undefined && (earlier.kind !== 'function' || declaration.kind !== 'function')) {
      throw new Error(`The API report declares ${name} twice. Add merged declarations to parseDeclarations.`);
    }
    byName.set(name, { ...declaration, types: [...(earlier?.types ?? []), ...declaration.types] });
    if (modifiersOf(node).includes('export')) exported.set(name, name);
  }
  return { byName, exported };
}

function toDeclaration(node: ts.Statement, outer: Scope): [string, Declaration] {
  if (ts.isFunctionDeclaration(node)) {
    return [node.name!.text, { kind: 'function', typeParameters: [], types: [toSignature(node, outer)] }];
  }
  if (ts.isVariableStatement(node)) {
    const { name, type, initializer } = node.declarationList.declarations[0]!;
    return [
      name.getText(),
      { kind: 'constant', typeParameters: [], types: [toType(type ?? initializer, outer)] },
    ];
  }
  if (!ts.isTypeAliasDeclaration(node) && !ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) {
    throw new Error(`The API report has an unknown declaration. Add it to toDeclaration: ${node.getText()}`);
  }
  const name = node.name!.text;
  const scope = addTypeParameters(outer, node.typeParameters);
  const typeParameters = toTypeParameters(node.typeParameters, scope);
  if (ts.isTypeAliasDeclaration(node))
    return [name, { kind: 'type', typeParameters, types: [toType(node.type, scope)] }];

  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types.map((base) => toType(base, scope)));
  const members = toMembers(node.members, scope);
  if (ts.isClassDeclaration(node) && !members.some((member) => member.name === 'constructor')) {
    const hasBase = node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    if (!hasBase) members.push(IMPLICIT_CONSTRUCTOR);
  }
  const body: Type = { kind: 'object', members, bases, text: name };
  const classKind = modifiersOf(node).includes('abstract') ? 'abstract class' : 'class';
  return [name, { kind: ts.isClassDeclaration(node) ? classKind : 'type', typeParameters, types: [body] }];
}

/** The type that a reference stands for, with its type arguments filled in. */
function resolve(
  type: Type,
  { byName }: Declarations,
): { kind: Declaration['kind']; body: Type } | undefined {
  const declaration = type.kind === 'reference' ? byName.get(type.name) : undefined;
  if (type.kind !== 'reference' || declaration === undefined) return undefined;
  if (declaration.typeParameters.length === 0) return { kind: declaration.kind, body: declaration.types[0]! };
  const typeArguments = declaration.typeParameters.map(
    (parameter, index) => type.items[index] ?? parameter.default,
  );
  const body = JSON.parse(JSON.stringify(declaration.types[0]), (_key, value: Type | null) => {
    const isTypeParameter = value?.kind === 'reference' && value.name.startsWith('#');
    return (isTypeParameter ? typeArguments[Number(value.name.slice(1))] : undefined) ?? value;
  }) as Type;
  return { kind: declaration.kind, body };
}

/** The members of a union, with each alias and interface replaced by its definition. Classes keep their names. */
export function expandUnion(type: Type, declarations: Declarations): Type[] {
  if (type.kind === 'union') return type.items.flatMap((item) => expandUnion(item, declarations));
  const resolved = resolve(type, declarations);
  return resolved?.kind === 'type' ? expandUnion(resolved.body, declarations) : [type];
}

export interface FlatObject {
  /** Its own members, and those that it inherits. */
  readonly members: readonly Member[];
  /** The names of the classes and interfaces that it inherits those from. */
  readonly ancestors: readonly string[];
  /** The bases whose members are not in the report, such as `Error` or `Pick<A, 'b'>`. */
  readonly otherBases: readonly Type[];
}

export function flattenObject(type: Type & { kind: 'object' }, declarations: Declarations): FlatObject {
  const members = [...type.members];
  const ancestors: string[] = [];
  const otherBases: Type[] = [];
  for (const base of type.bases) {
    const body = resolve(base, declarations)?.body;
    if (base.kind !== 'reference' || body?.kind !== 'object') {
      otherBases.push(base);
      continue;
    }
    const flat = flattenObject(body, declarations);
    const inherited = flat.members.filter(({ name }) => !members.some((member) => member.name === name));
    members.push(...inherited.map((member) => ({ owner: base.name, ...member })));
    ancestors.push(base.name, ...flat.ancestors);
    otherBases.push(...flat.otherBases);
  }
  return { members, ancestors, otherBases };
}

/** Whether `{}` is a value of the type, so that adding it to some options asks nothing new of a caller. */
export function isAllOptional(type: Type, declarations: Declarations): boolean {
  return expandUnion(type, declarations).some((one) => {
    const isOptional = (item: Type) => isAllOptional(item, declarations);
    if (one.kind === 'intersection') return one.items.every(isOptional);
    if (one.kind === 'reference') {
      const wrappers = ['Pick', 'Omit', 'Readonly', 'NoInfer'];
      return one.name === 'Partial' || (wrappers.includes(one.name) && isOptional(one.items[0]!));
    }
    if (one.kind !== 'object') return false;
    const { members, otherBases } = flattenObject(one, declarations);
    return members.every(({ optional }) => optional) && otherBases.every(isOptional);
  });
}
