// The limits on items, levels and issues.
import { instanceToPlain, Type } from 'class-transformer';
import { IsOptional } from 'class-validator';
import { Composite, Integer } from 'domain-values';
import { encode } from 'domain-values/decorators';
import { ACCEPTED, byEach, type Case, EXCEEDED, listOf, nested } from './case.js';
import { holderOf, thrownBy, type Way, waysIntoDomain, waysIntoModel } from './ways.js';

const One = holderOf(Integer);
const Numbers = holderOf(Integer, { each: true });
const Ones = holderOf(() => One, { each: true });
const Lists = holderOf(() => Ones, { each: true });
const Chain: new () => { value?: any } = holderOf(() => Chain, { optional: true });
const Tree: new () => { value?: any } = holderOf(() => Tree, { optional: true, each: true });
const Series = Composite.domain('Series', { parts: { value: { domain: Integer, each: true } } });

const holding = (Model: new () => object, value: unknown) => Object.assign(new Model(), { value });
const encoding: Way = (instance) => thrownBy(() => encode(instance));
const waysOut = {
  encode: encoding,
  instanceToPlain: (instance: object) => thrownBy(() => instanceToPlain(instance)),
};

function* items(): Generator<Case> {
  for (const [count, code] of [
    [100_001, EXCEEDED],
    [100_000, ACCEPTED],
  ] as const) {
    yield* byEach(waysIntoModel(Numbers), `${count} numbers`, () => ({ value: listOf(count, 1) }), code);
    yield* byEach(
      waysIntoDomain(Series),
      `a part of ${count} numbers`,
      () => ({ value: listOf(count, 1) }),
      code,
    );
    yield* byEach(
      waysIntoModel(Ones),
      `${count} models`,
      () => ({ value: listOf(count, { value: 1 }) }),
      code,
    );
    yield* byEach(waysOut, `${count} numbers`, () => holding(Numbers, listOf(count, Integer.of(1))), code);
    const one = holding(One, Integer.of(1));
    yield* byEach({ encode: encoding }, `${count} models`, () => holding(Ones, listOf(count, one)), code);
  }
}

function* levels(): Generator<Case> {
  for (const [count, code] of [
    [5_000, EXCEEDED],
    [65, EXCEEDED],
    [64, ACCEPTED],
  ] as const) {
    yield* byEach(waysIntoModel(Chain), `${count} levels`, () => nested(count), code);
    yield* byEach(
      waysIntoModel(Tree),
      `${count} levels of lists`,
      () => nested(count, (each) => ({ value: [each] })),
      code,
    );
    const instances = () => nested(count, (each) => holding(Chain, each), new Chain());
    yield* byEach({ encode: encoding }, `${count} levels`, instances, code);
  }
  const circle = (start: { value?: unknown }) => Object.assign(start, { value: start });
  yield* byEach(waysIntoModel(Chain), 'a circle', () => circle({}), EXCEEDED);
  yield* byEach({ encode: encoding }, 'a circle', () => circle(new Chain()), EXCEEDED);

  class Stock {
    @IsOptional() @Type(() => Object) value?: unknown;
  }
  // class-transformer runs out of stack in a stock property before this library is called.
  const { plainToInstance, ...ours } = waysIntoModel(Stock);
  yield* byEach(ours, '5,000 levels in a stock property', () => nested(5_000), EXCEEDED);
  yield* byEach(
    { encode: encoding },
    '50,000 levels in a stock property',
    () => holding(Stock, nested(50_000)),
    EXCEEDED,
  );
  yield* byEach(
    { encode: encoding },
    '5,000 levels in a bare property',
    () => Object.assign(new Chain(), { other: nested(5_000) }),
    EXCEEDED,
  );
}

function* issues(): Generator<Case> {
  const bad = (item: unknown) => () => ({ value: listOf(100_000, item) });
  yield* byEach(waysIntoModel(Numbers), '100,000 bad numbers', bad(true), 'invalid_type', 100);
  yield* byEach(waysIntoDomain(Series), 'a part of 100,000 bad numbers', bad(true), 'invalid_type', 100);
  yield* byEach(waysIntoModel(Ones), '100,000 bad models', bad({ value: true }), 'invalid_type', 100);
  const few = { value: listOf(10, { value: true }) };
  yield* byEach(waysIntoModel(Lists), '100,000 short lists of bad models', bad(few), 'invalid_type', 100);
  yield* byEach(
    waysOut,
    '100,000 raw numbers',
    () => holding(Numbers, listOf(100_000, 1)),
    'invalid_type',
    100,
  );

  // class-validator reports each absent field, and class-transformer compares each key with every other.
  const { plainToInstance, ...ours } = waysIntoModel(Ones);
  yield* byEach(ours, '100,000 empty models', bad({}), 'required', 100);
  const { parse } = waysIntoDomain(Series);
  const keys = () => Object.fromEntries(Array.from({ length: 100_000 }, (_, index) => [`key${index}`, 1]));
  yield* byEach(ours, '100,000 unknown keys', () => ({ value: [], ...keys() }), ACCEPTED);
  yield* byEach(
    { parse: parse! },
    '100,000 unknown parts',
    () => ({ value: [], ...keys() }),
    'unknown_key',
    100,
  );
  yield* byEach(
    { parse: parse! },
    'a part with a long name',
    () => ({ value: [], ['k'.repeat(1e6)]: 1 }),
    'unknown_key',
  );
}

export const MODEL_CASES = { items, levels, issues };
