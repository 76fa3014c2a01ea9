// Compares two types.
import { type Context, findMatch, isCompatible, type Outcome, removeSuffix } from './comparison.js';
import { expandUnion, isAllOptional } from './declarations.js';
import { compareDeclarations, compareObjects, compareSignatures } from './members.js';
import type { Type } from './syntax.js';

/** The syntax that only contains its items, so that they may change as it may. */
const CONTAINERS = ['ArrayType', 'TupleType', 'readonly', 'new', 'abstract new'];
/** The generic types that get smaller when their second argument grows. */
const SUBTRACTIONS = ['Omit', 'Exclude'];

const describeChange = (before: Type, after: Type, { path }: Context): Outcome[] => [
  `${path} changed from ${before.text} to ${after.text}`,
];

export function compareTypes(before: Type, after: Type, context: Context): Outcome[] {
  const itemsOf = (type: Type) => (type.kind === 'union' ? type.items : [type]);
  const asWritten =
    compareUnions(itemsOf(before), itemsOf(after), context) ?? describeChange(before, after, context);
  if (isCompatible(asWritten)) return asWritten;

  // The same type may be written through other aliases.
  const pair = `${before.text} to ${after.text}`;
  if (context.pending.includes(pair)) return [];
  const [olds, news] = [expandUnion(before, context.before), expandUnion(after, context.after)];
  if (
    olds.every((one) => itemsOf(before).includes(one)) &&
    news.every((one) => itemsOf(after).includes(one))
  ) {
    return asWritten;
  }
  const expanded = compareUnions(olds, news, { ...context, pending: [...context.pending, pair] });
  return expanded !== undefined && isCompatible(expanded) ? expanded : asWritten;
}

/** A type that is not a union counts as a union of one. Returns nothing if there is no more to say than "changed". */
function compareUnions(
  olds: readonly Type[],
  news: readonly Type[],
  context: Context,
): Outcome[] | undefined {
  if (olds.length === 1 && news.length === 1) return compareSingleTypes(olds[0]!, news[0]!, context);
  const unmatched = new Set(news);
  const outcomes = olds.flatMap((old) => {
    const match = findMatch(old, [...unmatched, ...news], (candidate) => {
      const found = compareSingleTypes(old, candidate, context);
      if (isCompatible(found)) unmatched.delete(candidate);
      return found;
    });
    return match ?? [`${context.path} no longer includes ${old.text}`];
  });
  const mayGrow = context.direction === 'in' || context.direction === 'either';
  return mayGrow || unmatched.size === 0 ? outcomes : undefined;
}

function compareSingleTypes(before: Type, after: Type, context: Context): Outcome[] {
  const changed = describeChange(before, after, context);
  const orChanged = (outcomes: Outcome[]) => (isCompatible(outcomes) ? outcomes : changed);
  if (context.direction === 'in' && after.kind === 'other') {
    if (after.name === 'unknown' || (after.name === 'string' && /^['"]/.test(before.text))) return [];
  }
  if (before.kind === 'object' && after.kind === 'object') return compareObjects(before, after, context);
  if (before.kind === 'signature' && after.kind === 'signature')
    return compareSignatures(before, after, context);
  if (before.kind === 'reference' && after.kind === 'reference') {
    return orChanged(compareReferences(before, after, context) ?? changed);
  }
  if (before.kind === 'intersection' || after.kind === 'intersection') {
    const itemsOf = (type: Type) => (type.kind === 'intersection' ? type.items : [type]);
    return orChanged(compareIntersections(itemsOf(before), itemsOf(after), context));
  }
  if (before.kind !== 'other' || after.kind !== 'other') return changed;
  if (before.name !== after.name || before.items.length !== after.items.length) return changed;
  const direction = CONTAINERS.includes(before.name) ? context.direction : 'exact';
  return orChanged(
    before.items.flatMap((item, index) => compareTypes(item, after.items[index]!, { ...context, direction })),
  );
}

type Reference = Type & { kind: 'reference' };

function compareReferences(before: Reference, after: Reference, context: Context): Outcome[] | undefined {
  if (before.items.length !== after.items.length) return undefined;
  const outcomes = before.items.flatMap((item, index) => {
    const direction = index === 1 && SUBTRACTIONS.includes(before.name) ? 'exact' : context.direction;
    return compareTypes(item, after.items[index]!, { ...context, direction });
  });
  if (!context.before.byName.has(before.name) || !context.after.byName.has(after.name)) {
    return before.name === after.name ? outcomes : undefined;
  }
  if (removeSuffix(before.name) === removeSuffix(after.name)) return [...outcomes, [before.name, after.name]];

  // A declaration that users can't import may be renamed.
  if ([...context.before.exported.values()].includes(before.name)) return undefined;
  const pair = `${before.name} renamed ${after.name}`;
  if (context.pending.includes(pair)) return outcomes;
  return [
    ...outcomes,
    ...compareDeclarations(before.name, after.name, { ...context, pending: [...context.pending, pair] }),
  ];
}

/** Compares the items of two intersections, or the bases of two objects. */
export function compareIntersections(
  olds: readonly Type[],
  news: readonly Type[],
  context: Context,
): Outcome[] {
  const added = new Set(news);
  const outcomes = olds.flatMap((old) => {
    const match = findMatch(old, [...added, ...news], (candidate) => {
      const found = compareTypes(old, candidate, context);
      if (isCompatible(found)) added.delete(candidate);
      return found;
    });
    return match ?? [`${context.path} no longer extends ${old.text}`];
  });
  const required = [...added].filter(
    (type) => context.direction !== 'out' && !isAllOptional(type, context.after),
  );
  return [...outcomes, ...required.map(({ text }) => `${context.path} now extends ${text}`)];
}
