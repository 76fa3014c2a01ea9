// Compares two declarations, and their members and signatures.
import { type Context, findMatch, isCompatible, type Outcome, removeSuffix } from './comparison.js';
import { flattenObject } from './declarations.js';
import { type Member, type Signature, type Type, type TypeParameter, UNKNOWN } from './syntax.js';
import { compareIntersections, compareTypes } from './types.js';

export function compareDeclarations(oldName: string, newName: string, outer: Context): Outcome[] {
  const before = outer.before.byName.get(oldName)!;
  const after = outer.after.byName.get(newName)!;
  const context: Context = { ...outer, path: oldName, direction: before.kind === 'type' ? 'either' : 'out' };
  if (before.kind !== after.kind && !(before.kind === 'abstract class' && after.kind === 'class')) {
    return [`${oldName} changed from ${before.kind} to ${after.kind}`];
  }
  const [oldList, newList] = [before, after].map(
    ({ kind, types }) => kind === 'constant' && toUnion(types[0]!),
  );
  if (oldList && newList) return compareTypes(oldList, newList, { ...context, direction: 'either' });
  return [
    ...compareTypeParameters(before.typeParameters, after.typeParameters, context),
    ...compareOverloads(before.types, after.types, context),
  ];
}

/** A constant list such as `readonly ['a', 'b']` is in the report as the source of a union, so it may grow like one. */
function toUnion(type: Type): Type | undefined {
  const list = type.kind === 'other' && type.name === 'readonly' ? type.items[0] : undefined;
  return list?.kind === 'other' && list.name === 'TupleType' ? { ...list, kind: 'union' } : undefined;
}

function compareOverloads(olds: readonly Type[], news: readonly Type[], context: Context): Outcome[] {
  if (olds.length === 1 && news.length === 1) return compareTypes(olds[0]!, news[0]!, context);
  return olds.flatMap(
    (old) =>
      findMatch(old, news, (candidate) => compareTypes(old, candidate, context)) ?? [
        `${context.path} lost the overload ${old.text}`,
      ],
  );
}

type ObjectType = Type & { kind: 'object' };

export function compareObjects(oldType: ObjectType, newType: ObjectType, context: Context): Outcome[] {
  const before = flattenObject(oldType, context.before);
  const after = flattenObject(newType, context.after);
  const isAncestor = (name: string) => after.ancestors.map(removeSuffix).includes(removeSuffix(name));
  // A change to an inherited member is reported once, for the type that declares it.
  const pathOf = ({ name, owner }: Member) =>
    `${owner !== undefined && isAncestor(owner) ? owner : context.path}.${name}`;
  const findOverloads = (members: readonly Member[], name: string) =>
    members.filter((member) => member.name === name);

  const changes = [...new Set(before.members.map(({ name }) => name))].flatMap((name) => {
    const [olds, news] = [findOverloads(before.members, name), findOverloads(after.members, name)];
    return compareMembers(olds, news, { ...context, path: pathOf(olds[0]!) });
  });
  const newlyRequired = after.members
    .filter(({ name }) => findOverloads(before.members, name).length === 0)
    .filter(
      ({ optional, modifiers }) =>
        !optional && (context.direction !== 'out' || modifiers.includes('abstract')),
    );
  // `instanceof` can test for an exported class.
  const exported = [...context.before.exported.values()];
  const lostClasses = before.ancestors.filter(
    (name) =>
      exported.includes(name) && context.before.byName.get(name)!.kind !== 'type' && !isAncestor(name),
  );
  return [
    ...changes,
    ...newlyRequired.map((member) => `${pathOf(member)} is new and required`),
    ...lostClasses.map((name) => `${context.path} no longer extends ${name}`),
    ...compareIntersections(before.otherBases, after.otherBases, context),
  ];
}

/** Compares the members of one name: a property, or the overloads of a method. */
function compareMembers(olds: readonly Member[], news: readonly Member[], context: Context): Outcome[] {
  const { path, direction } = context;
  const [before, after] = [olds[0]!, news[0]];
  if (after === undefined) return [`${path} was removed`];
  const added = after.modifiers.filter((modifier) => !before.modifiers.includes(modifier));
  const outcomes: Outcome[] = added.map((modifier) => `${path} is now ${modifier}`);
  if (before.optional && !after.optional && direction !== 'out') outcomes.push(`${path} is now required`);
  if (direction !== 'in' && mayBeMissing(after) && !mayBeMissing(before))
    outcomes.push(`${path} may now be missing`);
  const typesOf = (members: readonly Member[]) => members.map(({ type }) => type);
  return [...outcomes, ...compareOverloads(typesOf(olds), typesOf(news), context)];
}

function mayBeMissing({ optional, type }: Member): boolean {
  return (
    optional ||
    (type.kind === 'union' && type.items.some(({ text }) => text === 'undefined' || text === 'null'))
  );
}

export function compareSignatures(before: Signature, after: Signature, context: Context): Outcome[] {
  // In a callback, the library passes the arguments and the user returns the result.
  const isCallback = context.direction === 'in';
  const forParameter = (name: string): Context => ({
    ...context,
    path: `${context.path}(${name})`,
    direction: isCallback ? 'out' : 'in',
  });
  const parameters = before.parameters.flatMap((old, index) => {
    const [now, inner] = [after.parameters[index], forParameter(old.name)];
    if (now === undefined) return [`${inner.path} was removed`];
    if (old.rest !== now.rest) return [`${inner.path} is ${now.rest ? 'now' : 'no longer'} a rest parameter`];
    if (old.optional && !now.optional) return [`${inner.path} is now required`];
    return compareTypes(old.type, now.type, inner);
  });
  const added = after.parameters.slice(before.parameters.length);
  const newlyRequired = added.filter(({ optional, rest }) => !optional && !rest && !isCallback);
  return [
    ...compareTypeParameters(before.typeParameters, after.typeParameters, context),
    ...compareTypes(before.receiver ?? UNKNOWN, after.receiver ?? UNKNOWN, forParameter('this')),
    ...parameters,
    ...newlyRequired.map(({ name }) => `${forParameter(name).path} is new and required`),
    ...compareTypes(before.result, after.result, {
      ...context,
      path: `${context.path}()`,
      direction: isCallback ? 'in' : 'out',
    }),
  ];
}

function compareTypeParameters(
  olds: readonly TypeParameter[],
  news: readonly TypeParameter[],
  context: Context,
): Outcome[] {
  const changes = olds.flatMap((old, index) => {
    const [now, path] = [news[index], `${context.path}<${old.text}>`];
    if (now === undefined) return [`${path} was removed`];
    if (old.isConst !== now.isConst) return [`${path} is ${now.isConst ? 'now' : 'no longer'} const`];
    const defaults =
      old.default &&
      now.default &&
      compareTypes(old.default, now.default, { ...context, direction: 'exact' });
    if (old.default && !(defaults && isCompatible(defaults)))
      return [`${path} lost its default, ${old.default.text}`];
    return [
      ...(defaults ?? []),
      ...compareTypes(old.constraint, now.constraint, { ...context, path, direction: 'in' }),
    ];
  });
  const newlyRequired = news.slice(olds.length).filter((parameter) => parameter.default === undefined);
  return [...changes, ...newlyRequired.map(({ text }) => `${context.path}<${text}> is new and required`)];
}
