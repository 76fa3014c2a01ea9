// Recognises values by the structure of their types, wherever the package is installed.
import ts from 'typescript';

/** The type of an expression, split into the members of its union. */
export interface Operand {
  /** The members other than null and undefined. A type parameter stands for its constraint. */
  readonly types: readonly ts.Type[];
  readonly isNullable: boolean;
  /** Every member is a domain value. */
  readonly isValue: boolean;
  /** Every member is a string, a number, a bigint or a boolean. */
  readonly isPrimitive: boolean;
}

const { TypeFlags } = ts;
const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Whether the operand has members, and all of them pass the test. */
export function isAll({ types }: Pick<Operand, 'types'>, test: (type: ts.Type) => boolean): boolean {
  return types.length > 0 && types.every(test);
}

/** Whether the type has one of the flags. A branded primitive has those of its primitive. */
export function hasFlag(type: ts.Type, flags: number): boolean {
  return (type.isIntersection() ? type.types : [type]).some((part) => (part.flags & flags) !== 0);
}

export function hasMembers(operand: Pick<Operand, 'types'>, ...names: string[]): boolean {
  return isAll(operand, (type) => names.every((name) => type.getProperty(name) !== undefined));
}

export function propertyType(program: ts.Program, type: ts.Type, name: string): ts.Type | undefined {
  const property = type.getProperty(name);
  return property && program.getTypeChecker().getTypeOfSymbol(property);
}

export function resultType(program: ts.Program, type: ts.Type, method: string): ts.Type | undefined {
  return propertyType(program, type, method)?.getCallSignatures()[0]?.getReturnType();
}

/** The type of a value's `[TYPES]` property, or undefined if the type is not that of a value. */
function brandOf(program: ts.Program, type: ts.Type): ts.Type | undefined {
  if (!hasMembers({ types: [type] }, 'reveal', 'equals')) return undefined;
  // TypeScript starts the name of a symbol-keyed property with `__@`.
  return type
    .getProperties()
    .filter(({ name }) => name.startsWith('__@'))
    .map((property) => program.getTypeChecker().getTypeOfSymbol(property))
    .find((brand) => brand.getProperty('family') !== undefined);
}

export function operandOf(program: ts.Program, type: ts.Type | undefined): Operand {
  const checker = program.getTypeChecker();
  const members = type ? membersOf(checker.getBaseConstraintOfType(type) ?? type) : [];
  const types = members.filter((member) => !hasFlag(member, NULLISH));
  return {
    types,
    isNullable: types.length < members.length,
    isValue: isAll({ types }, (member) => brandOf(program, member) !== undefined),
    isPrimitive: isAll({ types }, (member) => hasFlag(member, PRIMITIVE)),
  };
}

export function operandAt(program: ts.Program, node: ts.Node): Operand {
  return operandOf(program, program.getTypeChecker().getTypeAtLocation(node));
}

/** The items of an array or a tuple. Any other type gives an operand with no members. */
export function itemsAt(program: ts.Program, node: ts.Node): Operand {
  const checker = program.getTypeChecker();
  const lists = operandAt(program, node);
  if (!isAll(lists, (type) => checker.isArrayLikeType(type))) return operandOf(program, undefined);
  const items = lists.types.map((type) => operandOf(program, type.getNumberIndexType()));
  return {
    types: items.flatMap(({ types }) => types),
    isNullable: items.some(({ isNullable }) => isNullable),
    isValue: items.every(({ isValue }) => isValue),
    isPrimitive: items.every(({ isPrimitive }) => isPrimitive),
  };
}

/** The family of a value's domain. A general domain, such as `Text`, has none. */
export function familyOf(program: ts.Program, type: ts.Type): string | undefined {
  const brand = brandOf(program, type);
  const family = brand && propertyType(program, brand, 'family');
  return family?.isStringLiteral() ? family.value : undefined;
}

/** The names of a value's domain and of its declared ancestors. A built-in domain has none. */
export function domainNamesOf(program: ts.Program, type: ts.Type): string[] {
  const brand = brandOf(program, type);
  const names = brand && propertyType(program, brand, 'names');
  return names?.getProperties().map(({ name }) => name) ?? [];
}

/** What a message calls the operand. */
export function nameOf(program: ts.Program, { types: [type] }: Operand): string {
  if (type === undefined) return 'value';
  return type.getSymbol()?.name ?? domainNamesOf(program, type).at(-1) ?? familyOf(program, type) ?? 'value';
}

/** Whether the operand is a value whose wire form has one of the flags. */
export function revealsAs(program: ts.Program, operand: Operand, flags: number): boolean {
  return (
    operand.isValue &&
    isAll(operand, (type) =>
      isAll(operandOf(program, resultType(program, type, 'reveal')), (wire) => hasFlag(wire, flags)),
    )
  );
}

export function isYesNo(program: ts.Program, operand: Operand): boolean {
  return revealsAs(program, operand, TypeFlags.BooleanLike);
}

export function isEnum(operand: Operand): boolean {
  return operand.isValue && hasMembers(operand, 'match', 'code', 'compare');
}

/** Whether a call of the method with this one argument compiles. */
export function accepts(program: ts.Program, receiver: Operand, method: string, argument: Operand): boolean {
  const checker = program.getTypeChecker();
  const takesArgument = ({ parameters: [parameter] }: ts.Signature): boolean =>
    parameter !== undefined &&
    isAll(argument, (type) => checker.isTypeAssignableTo(type, checker.getTypeOfSymbol(parameter)));
  return (
    !receiver.isNullable &&
    !argument.isNullable &&
    isAll(
      receiver,
      (type) => propertyType(program, type, method)?.getCallSignatures().some(takesArgument) ?? false,
    )
  );
}
