import { Composite, type Domain, Range, Text } from 'domain-values';
import { createDomainSql, diffDatabase, tableCheckSql, violationOf } from 'domain-values/postgres';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { definitionOf } from '../../../src/domain/brand.js';
import { tryRead } from '../../../src/domain/errors/error.js';
import { unsizedColumnsOf } from '../../../src/tools/postgres/rules/columns.js';
import { typeNameOf } from '../../../src/tools/postgres/types/wanted.js';
import { renderSql, storageOf } from '../../../src/storage/index.js';
import { onEach, type Session } from './session.js';
import { CASES } from './stored-forms.js';

const DOMAINS = CASES.map(([domain]) => domain);
const NAMED = CASES.map(([domain, ...texts]) => [domain.descriptor.name, domain, texts] as const);

// Any error but a broken check escapes, and fails the test.
const VERDICT = `CREATE FUNCTION public.verdict(statement text, row_values text[]) RETURNS json LANGUAGE plpgsql AS $$
DECLARE schema text; type text; name text;
BEGIN
  EXECUTE statement USING row_values;
  RETURN NULL;
EXCEPTION WHEN check_violation THEN
  GET STACKED DIAGNOSTICS schema = SCHEMA_NAME, type = PG_DATATYPE_NAME, name = CONSTRAINT_NAME;
  RETURN json_build_object('code', SQLSTATE, 'schema', schema, 'dataType', type, 'constraint', name);
END $$`;

const ROWS = `FROM json_array_elements($1) WITH ORDINALITY given (item, place),
  LATERAL (SELECT ARRAY(SELECT json_array_elements_text(item)) AS v) cells ORDER BY place`;

function verdicts(session: Session, statement: string, rows: readonly string[][]): Promise<any[]> {
  return session.column(`SELECT public.verdict($2, v) ${ROWS}`, [JSON.stringify(rows), statement]);
}

/** Whether the database is to refuse all that the class does. An amount's table check closes its gaps. */
function isExact(domain: Domain): boolean {
  return createDomainSql([domain]).unenforced.every(({ reason }) => reason.includes('tableCheckSql'));
}

/** What the class makes of each row, read from bare columns as a binding reads it. */
async function loaded(session: Session, domain: Domain, rows: readonly string[][]) {
  const storage = storageOf(domain, 'postgres');
  const cell = `v[1]::${unsizedColumnsOf(domain)[0]!.type}`;
  const fetched = renderSql(storage.fetchSql, () => cell, String);
  const raws = await session.column(`SELECT to_json((${fetched})::text) ${ROWS}`, [JSON.stringify(rows)]);
  const typed = (raw: string) => (domain.descriptor.form === 'boolean' ? raw === 'true' : raw);
  return rows.map(([, unit, per], index) =>
    tryRead(() => storage.fromColumns(typed(raws[index]), unit, per)),
  );
}

/** Wire forms near a valid one: with a leaf from another, of another type, or missing. */
function damaged(wires: readonly unknown[], strays: readonly string[]): fc.Arbitrary<unknown> {
  const leaf = fc.constantFrom<unknown>(
    ...strays,
    null,
    1,
    1.5,
    true,
    [],
    {},
    '2021-02-29',
    '2021-02-29T00:00:00Z',
    'P',
    '1e3',
    '5%',
    undefined,
  );
  const valid = fc.constantFrom(...wires);
  const inner = fc
    .tuple(valid, fc.nat(3), leaf)
    .map(([wire, index, value]) =>
      typeof wire === 'object' ? { ...wire, [Object.keys(wire!)[index] ?? 'extra']: value } : value,
    );
  return fc.oneof(valid, inner);
}

onEach((session) => {
  beforeAll(async () => {
    await session.run(VERDICT);
    await session.create(DOMAINS, { schema: 'nested' });
    await session.create(DOMAINS, { schema: 'flat', flat: true });
  });

  it('writes no question mark, which some drivers would take for a parameter', () => {
    const holders = DOMAINS.map((value) =>
      Composite.domain(`Has${value.descriptor.name}`, { parts: { value } }),
    );
    expect(createDomainSql([...DOMAINS, ...holders]).statements.filter((sql) => sql.includes('?'))).toEqual(
      [],
    );
  });

  it('finds no difference after creating', async () => {
    expect((await diffDatabase(session.client, DOMAINS, { schema: 'nested' })).sql).toBe('');
    expect((await diffDatabase(session.client, DOMAINS, { schema: 'flat', flat: true })).sql).toBe('');
  });

  it.each(NAMED)('agrees with %s on every stored form', async (name, domain, texts) => {
    const rows = fc.sample(fc.tuple(...texts));
    const results = await loaded(session, domain, rows);
    expect(results.some(({ success }) => success)).toBe(true);
    const columns = unsizedColumnsOf(domain);
    const names = columns.map(({ role }) => role);
    const exact = isExact(domain);
    for (const schema of domain.descriptor.parent?.builtIn === false ? ['nested', 'flat'] : ['nested']) {
      const typed = names.map(
        (role) => `${role} ${schema}."${typeNameOf(name, role === 'value' ? [] : [role])}"`,
      );
      const check = names.length > 1 ? [`CHECK (${tableCheckSql(names, domain)})`] : [];
      await session.run(`CREATE TABLE ${schema}."of ${name}" (${[...typed, ...check].join(', ')})`);
      const cells = columns.map(({ type }, index) => `$1[${index + 1}]::${type}`);
      const refusals = await verdicts(
        session,
        `INSERT INTO ${schema}."of ${name}" VALUES (${cells.join(', ')})`,
        rows,
      );
      const disputed = rows.filter((_, index) =>
        refusals[index] === null ? exact && !results[index]!.success : results[index]!.success,
      );
      expect(disputed).toEqual([]);
      expect(refusals.some((each) => each !== null)).toBe(true);
      const ofDomains = refusals.filter((each) => each?.dataType).slice(0, 20);
      for (const error of ofDomains)
        expect(violationOf(error, [domain], { schema, flat: schema === 'flat' })).toBeDefined();
    }
  });

  it.each(NAMED)('agrees with %s inside JSON', async (name, domain, texts) => {
    // The built-in takes more than the domain does, so its values are wire forms on both sides of each rule.
    const { builtIn, kind } = definitionOf(domain);
    const rows = fc.sample(fc.tuple(...texts), 60);
    const readings = [
      ...(await loaded(session, domain, rows)),
      ...(kind.form === 'integer' ? [] : await loaded(session, builtIn, rows)),
    ];
    const wires = readings.flatMap(({ value }: any) => (value ? [value.reveal()] : []));
    const part = damaged(wires, rows.flat().slice(0, 20));
    const holders: [Domain, fc.Arbitrary<unknown>][] = [
      [
        Composite.domain(`In${name}`, {
          parts: { theValue: domain, note: { domain: Text, optional: true } },
        }),
        fc.oneof(
          { weight: 9, arbitrary: fc.record({ theValue: part }) },
          { weight: 1, arbitrary: fc.constantFrom([], 'x', { other: 1 }) },
        ),
      ],
    ];
    if (kind.compare)
      holders.push([
        Range.domain(`${name}Range`, { of: domain as any, ends: '[)', unbounded: 'end' }),
        fc.record({ start: part, end: part }),
      ]);
    for (const [holder, forms] of holders) {
      await session.create([holder], { schema: 'wire' });
      const samples = fc.sample(forms).map((form) => [JSON.stringify(form)]);
      const refusals = await verdicts(
        session,
        `SELECT $1[1]::jsonb::wire."${typeNameOf(holder.descriptor.name, [])}"`,
        samples,
      );
      const { fromColumns, toColumns } = storageOf(holder, 'postgres');
      const exact = isExact(holder);
      const disputed = samples.filter(([json], index) => {
        const { value } = tryRead(() => fromColumns(json));
        // The class also reads spellings that it never writes, which the database may refuse.
        return refusals[index] === null
          ? exact && value === undefined
          : value !== undefined && toColumns(value)[0] === json;
      });
      expect(disputed).toEqual([]);
    }
  });
});
