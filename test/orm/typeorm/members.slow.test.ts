import { readFileSync } from 'node:fs';
import { Money, Uuid } from 'domain-values';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { DataSource, Entity, PrimaryColumn } from 'typeorm';
import { describe, expect, it } from 'vitest';
import { MEMBERS } from '../../../src/orm/typeorm/members.js';

@Entity()
class Order {
  @DomainColumn(Uuid, { primary: true }) id!: Uuid;
  @DomainColumn(Money, { optional: true }) total?: Money;
}

@Entity()
class Plain {
  @PrimaryColumn('integer') id!: number;
}

const create = (type: 'sqljs' | 'postgres' | 'mysql' = 'sqljs', entity: new () => object = Order) =>
  new DataSource({ type, database: type === 'sqljs' ? undefined : 'unused', entities: [entity] } as never);
const build = (source: DataSource): Promise<void> => (source as any).buildMetadatas();
const methodsOf = (owner: string): string[] => (MEMBERS as any)[owner].methods ?? [];

/** An object of each class that has methods in the list. Nothing connects to a database. */
async function samplesOf(source: DataSource): Promise<Record<string, object[]>> {
  await build(source);
  const builder = () => source.createQueryBuilder();
  return {
    DataSource: [source],
    Driver: [source.driver],
    EntityManager: [source.manager],
    QueryRunner: [source.driver.createQueryRunner('master')],
    SchemaBuilder: [source.driver.createSchemaBuilder()],
    QueryBuilder: [builder().delete(), builder().relation('any')],
    SelectQueryBuilder: [builder()],
    InsertQueryBuilder: [builder().insert()],
    UpdateQueryBuilder: [builder().update()],
    SoftDeleteQueryBuilder: [builder().softDelete()],
    EntityMetadata: source.entityMetadatas,
    ColumnMetadata: source.entityMetadatas[0]!.columns,
  };
}

const chainOf = (object: object | null): object[] =>
  object === null || object === Object.prototype ? [] : [object, ...chainOf(Object.getPrototypeOf(object))];

describe('the members of TypeORM that withDomains needs', () => {
  it.each(['sqljs', 'postgres', 'mysql'] as const)('include all that it patches for %s', async (type) => {
    const [plain, patched] = [
      await samplesOf(create(type, Plain)),
      await samplesOf(withDomains(create(type))),
    ];
    const found = Object.entries(patched).flatMap(([owner, samples]) => {
      const originals = plain[owner]!.flatMap(chainOf);
      const listed = [
        ...methodsOf(owner),
        ...(owner.endsWith('QueryBuilder') ? methodsOf('QueryBuilder') : []),
      ];
      return samples
        .flatMap(chainOf)
        .filter((layer) => !originals.includes(layer))
        .flatMap((layer) =>
          Object.keys(Object.getOwnPropertyDescriptors(layer)).map((name) => ({ layer, name })),
        )
        .filter(({ layer, name }) => name !== 'constructor' && typeof Reflect.get(layer, name) === 'function')
        .filter(({ name }) => !Object.hasOwn(plain[owner]![0]!, name))
        .map(({ name }) => ({ member: `${owner}.${name}`, isListed: listed.includes(name) }));
    });
    expect(found.map(({ member }) => member)).toEqual(
      expect.arrayContaining(['UpdateQueryBuilder.getValueSet', 'ColumnMetadata.compareEntityValue']),
    );
    expect(found.filter(({ isListed }) => !isListed)).toEqual([]);
  });

  it('include every method that internals.ts declares', () => {
    const declared = readFileSync('src/orm/typeorm/internals.ts', 'utf8').match(
      /(?<=^ {2})\w+(?=\(.*\): )/gm,
    );
    expect(Object.keys(MEMBERS).flatMap(methodsOf)).toEqual(expect.arrayContaining(declared ?? ['none']));
  });

  it('are each refused at start-up if they are missing', async () => {
    const samples = await samplesOf(create('sqljs', Plain));
    samples.QueryBuilder = samples.SelectQueryBuilder!;
    // TypeORM's own start-up needs some methods of the metadata, and fails first without them.
    const names = (owner: string) => methodsOf(owner).filter((name) => !/^(find|createValueMap)/.test(name));
    for (const [owner, [sample]] of Object.entries(samples)) {
      for (const name of names(owner)) {
        const layer: any = chainOf(sample!).find((each) => Object.hasOwn(each, name));
        const method = layer[name];
        const source = create();
        layer[name] = undefined;
        const error = await (async () => build(withDomains(source)))().catch((thrown: unknown) => thrown);
        layer[name] = method;
        expect(error).toMatchObject({
          code: 'unsupported_version',
          message: expect.stringMatching(`domainTransformer.* It has no ${owner}.${name}\\.`),
        });
      }
    }
  });

  it('include the fields of a builder', ({ onTestFinished }) => {
    const prototype = Object.getPrototypeOf(create().createQueryBuilder().expressionMap);
    const descriptor = Object.getOwnPropertyDescriptor(prototype, 'allOrderBys')!;
    onTestFinished(() => void Object.defineProperty(prototype, 'allOrderBys', descriptor));
    delete prototype.allOrderBys;
    expect(() => withDomains(create())).toThrow('QueryExpressionMap.allOrderBys');
  });
});
