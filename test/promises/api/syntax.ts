// Turns TypeScript's syntax into a smaller tree. It leaves out what a caller can't depend on: comments, layout, and
// the names of parameters and type parameters.
import ts from 'typescript';

interface Node {
  /** The source text, for messages. */
  readonly text: string;
}

export type Type = Node &
  (
    | { readonly kind: 'reference'; readonly name: string; readonly items: readonly Type[] }
    | { readonly kind: 'union' | 'intersection'; readonly items: readonly Type[] }
    | { readonly kind: 'object'; readonly members: readonly Member[]; readonly bases: readonly Type[] }
    | Signature
    /** Any other syntax. `name` is the kind of syntax, or the text of a keyword or a literal. */
    | { readonly kind: 'other'; readonly name: string; readonly items: readonly Type[] }
  );

export interface Signature extends Node {
  readonly kind: 'signature';
  readonly typeParameters: readonly TypeParameter[];
  readonly receiver: Type | undefined;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
}

export interface TypeParameter extends Node {
  readonly constraint: Type;
  readonly default: Type | undefined;
  readonly isConst: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

/** A property, or one overload of a method. */
export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  /** Those of `readonly`, `abstract`, `protected` and `private` that it has. Each limits what a user may do. */
  readonly modifiers: readonly string[];
  /** The class or interface that it is inherited from. */
  readonly owner?: string;
}

/** What the names in a piece of syntax stand for. A type parameter stands for its position: `#0`, `#1` and so on. */
export interface Scope {
  readonly names: ReadonlyMap<string, string>;
  readonly typeParameterCount: number;
}

const printer = ts.createPrinter({ removeComments: true });
const print = (node: ts.Node): string =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');

export const UNKNOWN: Type = { kind: 'other', name: 'unknown', items: [], text: 'unknown' };

export function modifiersOf(node: ts.Node): string[] {
  return (ts.canHaveModifiers(node) ? (ts.getModifiers(node) ?? []) : []).map((one) => one.getText());
}

export function addTypeParameters(scope: Scope, nodes: readonly ts.TypeParameterDeclaration[] = []): Scope {
  const added = nodes.map(({ name }, index) => [name.text, `#${scope.typeParameterCount + index}`] as const);
  return {
    names: new Map([...scope.names, ...added]),
    typeParameterCount: scope.typeParameterCount + nodes.length,
  };
}

export function toTypeParameters(
  nodes: readonly ts.TypeParameterDeclaration[] = [],
  scope: Scope,
): TypeParameter[] {
  return nodes.map((node) => ({
    text: node.name.text,
    constraint: toType(node.constraint, scope),
    default: node.default && toType(node.default, scope),
    isConst: modifiersOf(node).includes('const'),
  }));
}

export function toType(node: ts.Node | undefined, scope: Scope): Type {
  if (node === undefined) return UNKNOWN;
  const text = print(node);
  const convert = (nodes: readonly ts.Node[] = [], inner = scope) => nodes.map((one) => toType(one, inner));
  const reference = (name: ts.Node, typeArguments?: readonly ts.Node[]): Type => {
    const written = name.getText();
    return {
      kind: 'reference',
      name: scope.names.get(written) ?? written,
      items: convert(typeArguments),
      text,
    };
  };

  if (ts.isParenthesizedTypeNode(node) || (ts.isNamedTupleMember(node) && node.getChildCount() === 3)) {
    return toType(node.type, scope);
  }
  if (ts.isTypeReferenceNode(node)) return reference(node.typeName, node.typeArguments);
  if (ts.isExpressionWithTypeArguments(node)) return reference(node.expression, node.typeArguments);
  if (ts.isEntityName(node)) return reference(node);
  if (ts.isUnionTypeNode(node)) return { kind: 'union', items: convert(node.types), text };
  if (ts.isIntersectionTypeNode(node)) return { kind: 'intersection', items: convert(node.types), text };
  if (ts.isTypeLiteralNode(node))
    return { kind: 'object', members: toMembers(node.members, scope), bases: [], text };
  if (ts.isFunctionTypeNode(node)) return toSignature(node, scope);
  if (ts.isConstructorTypeNode(node)) {
    return {
      kind: 'other',
      name: [...modifiersOf(node), 'new'].join(' '),
      items: [toSignature(node, scope)],
      text,
    };
  }
  if (ts.isLiteralTypeNode(node)) {
    return {
      kind: 'other',
      name: ts.isStringLiteral(node.literal) ? `'${node.literal.text}'` : text,
      items: [],
      text,
    };
  }

  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  const syntax = ts.isTypeOperatorNode(node) ? ts.tokenToString(node.operator)! : ts.SyntaxKind[node.kind];
  const items = convert(children, addTypeParameters(scope, findLocalTypeParameters(node)));
  return { kind: 'other', name: children.length === 0 ? text : syntax, items, text };
}

/** The key of a mapped type, or what a conditional type infers. */
function findLocalTypeParameters(node: ts.Node): ts.TypeParameterDeclaration[] {
  if (ts.isMappedTypeNode(node)) return [node.typeParameter];
  const found: ts.TypeParameterDeclaration[] = [];
  const visit = (child: ts.Node): void => {
    if (ts.isInferTypeNode(child)) found.push(child.typeParameter);
    child.forEachChild(visit);
  };
  if (ts.isConditionalTypeNode(node)) visit(node.extendsType);
  return found;
}

export function toSignature(node: ts.SignatureDeclaration, outer: Scope): Signature {
  const scope = addTypeParameters(outer, node.typeParameters);
  const all = node.parameters.map((parameter) => ({
    name: parameter.name.getText(),
    type: toType(parameter.type, scope),
    optional: parameter.questionToken !== undefined,
    rest: parameter.dotDotDotToken !== undefined,
  }));
  const parameters = all.filter(({ name }) => name !== 'this');
  // A result such as `input is T` names a parameter.
  const positions = parameters.map(({ name }, index) => [name, `parameter ${index}`] as const);
  return {
    kind: 'signature',
    typeParameters: toTypeParameters(node.typeParameters, scope),
    receiver: all.find(({ name }) => name === 'this')?.type,
    parameters,
    result: toType(node.type, { ...scope, names: new Map([...scope.names, ...positions]) }),
    text: print(node).replace(/^export |;$/g, ''),
  };
}

export function toMembers(nodes: readonly (ts.TypeElement | ts.ClassElement)[], scope: Scope): Member[] {
  const setters = nodes.filter(ts.isSetAccessor).map(({ name }) => name.getText());
  return nodes
    .filter((node) => !ts.isSetAccessor(node))
    .map((node) => {
      const written = modifiersOf(node);
      if (ts.isGetAccessor(node) && !setters.includes(node.name.getText())) written.push('readonly');
      const name = node.name?.getText().replace(/^["']|["']$/g, '') ?? nameOfUnnamedMember(node);
      const isMethod = ts.isFunctionLike(node) && !ts.isGetAccessor(node);
      return {
        name: written.includes('static') ? `${name} (static)` : name,
        type: isMethod ? toSignature(node, scope) : toType((node as ts.PropertySignature).type, scope),
        optional: (node as ts.TypeElement).questionToken !== undefined,
        modifiers: written.filter((one) => ['readonly', 'abstract', 'protected', 'private'].includes(one)),
      };
    });
}

function nameOfUnnamedMember(node: ts.Node): string {
  if (ts.isCallSignatureDeclaration(node)) return '(call)';
  return ts.isIndexSignatureDeclaration(node) ? '(index)' : 'constructor';
}
