import { readFileSync } from 'node:fs';
import { Composite, Decimal, type Domain, Enum, Integer, Money, Text, Timestamp } from 'domain-values';
import { diffDatabase, diffSnapshot, snapshotOf, type TypeOptions } from 'domain-values/postgres';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tryRead } from '../../../src/domain/errors/error.js';
import { outcome } from '../../support/refusal.js';
import { titled } from '../../support/title.js';
import { onEach } from './session.js';

interface Version {
  readonly domains: Domain[];
  readonly options: TypeOptions;
}

const some = (options: Record<string, readonly unknown[]>) =>
  fc.record(
    Object.fromEntries(Object.entries(options).map(([key, choices]) => [key, fc.constantFrom(...choices)])),
    { requiredKeys: [], noNullPrototype: true },
  );
const common = { nullable: [false], description: ['One.', 'Two.'] };
const numeric = {
  ...common,
  min: [0, 1],
  exclusiveMin: [0],
  max: [10, 100],
  step: [1, 2, 4],
  default: [4, 8],
};
const check = (sql: string) => ({ own: { test: () => true, message: 'No.', sql } });

/** Every version takes 4, so one row can pass through them all. */
const SORTS: [any, fc.Arbitrary<object>][] = [
  [Integer, some({ ...numeric, checks: [check('VALUE <> 7'), check('VALUE <> 9')] })],
  [Decimal, some({ ...numeric, scale: [0, 2], precision: [5, 6] })],
  [Money, some({ ...common, min: ['0'], currencies: [['USD'], ['USD', 'JPY']], default: ['4'] })],
  [
    Text,
    some({ ...common, maxLength: [3, 9], case: ['upper'], pattern: [/^\d+$/, /4/], default: ['4', '44'] }),
  ],
  [
    Enum,
    fc.shuffledSubarray(['4', 'a', 'b', 'c']).map((values) => ({ values: [...new Set([...values, '4'])] })),
  ],
];

/** `Thing`, perhaps under a parent and over a child. Those that contradict themselves are left out. */
const versionsOf = ([base, options]: (typeof SORTS)[number]): fc.Arbitrary<Version> =>
  fc
    .tuple(fc.option(options, { freq: 2 }), options, fc.option(options, { freq: 2 }), fc.nat(4), fc.boolean())
    .map(([above, own, below, flat, isNative]) =>
      tryRead(() => {
        const Thing = (above ? base.domain('Above', above) : base).domain('Thing', own);
        const native = base === Enum && isNative ? [Thing] : [];
        return {
          domains: [Thing, ...(below ? [Thing.domain('Below', below)] : [])],
          options: { flat: flat === 0, native },
        };
      }),
    )
    .filter(({ success }) => success)
    .map(({ value }) => value!);

const histories = fc.oneof(
  ...[...SORTS.map(versionsOf), fc.oneof(...SORTS.map(versionsOf))].map((versions) =>
    fc.array(versions, { minLength: 3, maxLength: 3 }),
  ),
);
const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns! / 8);

onEach((session) => {
  const catalog = () =>
    session.column(`SELECT concat_ws(' ', typname, typtype, typbasetype::regtype, typnotnull, pg_get_expr(typdefaultbin, 0), obj_description(t.oid, 'pg_type'),
        ARRAY(SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY conname),
        ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder))
      FROM pg_type t WHERE typnamespace = 'public'::regnamespace AND typtype IN ('d', 'e') ORDER BY typname`);

  it.each(['database', 'snapshot'])(
    'goes from any version to any other, by the %s, as if it were created so',
    { timeout: 1_000_000 },
    async (source) => {
      await fc.assert(
        fc.asyncProperty(histories, async ([first, ...later]) => {
          await session.reset();
          await session.create(first!.domains, first!.options);
          await session.run(`CREATE TABLE t (c thing); INSERT INTO t VALUES ('4')`);
          let before = first!;
          for (const { domains, options } of later) {
            const snapshot = snapshotOf(before.domains, before.options);
            const kept = snapshotOf(domains, options).types.map((type: any) => type.name);
            const drop = snapshot.types.map((type: any) => type.name).filter((name) => !kept.includes(name));
            if (source === 'snapshot')
              await session.run(diffSnapshot(snapshot, domains, options).sql.repeat(2));
            else
              expect(await session.migrate(domains, { ...options, drop })).toMatchObject({
                failingRows: [],
                blockers: [],
              });
            expect(await diffDatabase(session.client, domains, options)).toMatchObject({
              sql: '',
              notes: [],
            });
            before = { domains, options };
          }
          expect(await session.column('SELECT c::text FROM t')).toEqual(['4']);
          const migrated = await catalog();
          await session.reset();
          await session.create(before.domains, before.options);
          expect(migrated).toEqual(await catalog());
        }),
        { numRuns, endOnFailure: true },
      );
    },
  );
});

describe('a snapshot', () => {
  const Status = Enum.domain('Status', { values: ['open', 'shut'] });
  const Place = Composite.domain('Place', { parts: { floor: Integer } });
  const Code = Text.domain('Code', { case: 'upper', maxLength: 200, default: 'A', nullable: false });
  const fee = (min: string) => Money.domain('Fee', { min, step: '0.05', currencies: ['USD', 'EUR'] });
  const others = [
    Code.domain('ShortCode', { pattern: /^\w{1,3}$/ }),
    Timestamp.domain('Since', { exclusiveMin: '2020-01-01T00:00:00Z' }),
  ];
  const options = { native: [Status, Place], owner: 'app' };
  const file = new URL('snapshot-v1.json', import.meta.url);

  // The file is never written again: a change that fails here would show as drift in every user's project.
  it('of version 1 is read, and still stands for the same SQL', () => {
    const committed = JSON.parse(readFileSync(file, 'utf8'));
    expect(snapshotOf([fee('1'), ...others], options)).toEqual(committed);
    expect(diffSnapshot(committed, [fee('1'), ...others], options).steps).toEqual([]);
    expect(diffSnapshot(committed, [fee('0'), ...others], options).steps).toMatchObject([
      { effect: 'widens' },
    ]);
  });

  it.each(
    titled<[any, object, object, string]>(3, [
      [Integer, { min: 1 }, { exclusiveMin: -1 }, 'widens'],
      [Integer, { min: 0 }, { exclusiveMin: 0 }, 'narrows'],
      [Integer, { step: 4 }, { step: 2 }, 'widens'],
      [Integer, { step: 4 }, { step: 3 }, 'narrows'],
      [Decimal, { max: '9.5' }, { max: '10' }, 'widens'],
      [Decimal, { precision: 5, scale: 2 }, { precision: 6, scale: 3 }, 'widens'],
      [Decimal, { precision: 5, scale: 2 }, { precision: 5, scale: 3 }, 'narrows'],
      [Text, { maxLength: 200 }, {}, 'widens'],
      [Text, { pattern: /a/ }, { pattern: /a|b/ }, 'narrows'],
      [Enum, { values: ['a'] }, { values: ['b', 'a'] }, 'widens'],
      [Money, { currencies: ['USD', 'EUR'] }, { currencies: ['USD'] }, 'narrows'],
      [Timestamp, { min: '2020-01-01T00:00:00Z' }, { min: '1960-01-01T00:00:00Z' }, 'widens'],
    ]),
  )('tells widening from narrowing: %s', (_title, base, from, to, effect) => {
    const { steps } = diffSnapshot(snapshotOf([base.domain('X', from)]), [base.domain('X', to)]);
    expect(steps[0]?.effect).toBe(effect);
    expect(steps.some((step) => step.effect === 'narrows')).toBe(effect === 'narrows');
  });

  it.each([
    [null],
    [{ version: 2, types: [] }],
    [{ version: 1 }],
    [{ version: 1, types: [{ kind: 'domain', name: 'x' }] }],
  ])('is refused if it is %j', (snapshot) => {
    expect(outcome(() => diffSnapshot(snapshot, []))).toBe('!invalid_snapshot');
  });
});
