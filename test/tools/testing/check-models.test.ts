import { IsString } from 'class-validator';
import {
  Composite,
  Currency,
  Email,
  Enum,
  Integer,
  Money,
  Quantity,
  Rate,
  Text,
  Unit,
  Uuid,
} from 'domain-values';
import { DomainField, DomainModel, type FieldOptions, type Model } from 'domain-values/decorators';
import { checkModels } from 'domain-values/testing';
import { describe, expect, it } from 'vitest';
import * as shop from './shop.js';

type Fields = Record<string, [target: unknown, options?: FieldOptions]>;
const described = { description: 'Described.' };

function model(
  name: string,
  fields: Fields,
  options: Parameters<typeof DomainModel>[0] = {},
  base: Model = class {},
): Model {
  const made = Object.defineProperty(class extends base {}, 'name', { value: name });
  for (const [property, [target, given]] of Object.entries(fields)) {
    (DomainField as any)(target, given)(made.prototype, property);
  }
  DomainModel(options)(made);
  return made;
}

const summary = (...declarations: unknown[]) =>
  checkModels(declarations).map(({ severity, code, subject }) => `${severity} ${code} ${subject}`);

describe('checkModels', () => {
  it("finds nothing in a sound module's exports", () => {
    expect(checkModels({ ...shop, other: 1, service: class {} })).toEqual([]);
  });

  describe('follows a from path', () => {
    const Euro = Currency.domain('Euro', { ...described, currencies: ['EUR'] });
    const Terms = Composite.domain('Terms', {
      ...described,
      parts: { currency: Currency, others: { domain: Currency, each: true } },
    });
    const Firm = model('Firm', {
      currency: [Currency],
      euro: [Euro],
      spare: [Currency, { optional: true }],
      terms: [Terms],
      capital: [Money],
      unit: [Unit],
      staff: [Integer],
      code: [Enum.domain('Code', { ...described, values: ['EUR', 'XYZ'] })],
      note: [Text],
    });
    IsString()(Firm.prototype, 'loose');
    const findings = (from: NonNullable<FieldOptions['from']>, domain: unknown = Money) =>
      checkModels([
        model('Bill', { firm: [() => Firm], firms: [() => Firm, { each: true }], fee: [domain, { from }] }),
      ]);

    it.each(['currency', 'euro', 'terms.currency', 'capital', 'capital.currency', 'note'])(
      'to firm.%s',
      (path) => {
        expect(findings({ currency: `firm.${path}` })).toEqual([]);
      },
    );

    it.each([
      ['firm.curency', 'error', 'Firm has no field or part curency'],
      ['firm.terms.unit', 'error', 'Terms has no field or part unit'],
      ['firm', 'error', 'that is a model'],
      ['firms.currency', 'error', 'firms is a list'],
      ['firm.terms.others', 'error', 'firm.terms.others is a list'],
      ['firm.staff', 'error', 'Integer names no currency'],
      ['firm.unit', 'error', 'Unit names no currency'],
      ['firm.spare', 'warning', 'firm.spare may be absent'],
      ['firm.code', 'warning', 'refuses some that Code allows: XYZ'],
      ['firm.loose', 'warning', 'has no domain to check'],
    ])('to %s, and gives an %s', (currency, severity, words) => {
      expect(findings({ currency })).toEqual([
        { severity, code: 'unit_path', subject: 'Bill.fee', message: expect.stringContaining(words) },
      ]);
    });

    it('for a unit, a basis, and a domain of few currencies', () => {
      expect(findings({ unit: 'firm.unit' }, Quantity)).toEqual([]);
      expect(findings({ unit: 'firm.currency', per: 'firm.unit' }, Rate)).toEqual([]);
      expect(findings({ per: 'firm.staff' }, Rate)).toMatchObject([{ severity: 'error' }]);
      const Dollars = Money.domain('Dollars', { ...described, currencies: ['USD'] });
      expect(findings({ currency: 'firm.euro' }, Dollars)).toMatchObject([{ severity: 'error' }]);
    });
  });

  it('reports a model that cannot be planned, and goes on', () => {
    const Bad = model('Bad', { fee: [Money, { from: { currency: 'nowhere' } }] });
    const Holder = model('Holder', {
      bad: [() => Bad],
      tax: [Money, { from: { currency: 'bad.currency' } }],
    });
    expect(summary(Text.domain('Bare'), Holder)).toEqual([
      'error invalid_declaration Bad.fee',
      'warning unit_path Holder.tax',
      'warning no_description Bare',
    ]);
  });

  it('finds two domains of one name, wherever they are', () => {
    const code = () => Text.domain('Code', described);
    const Part = Composite.domain('Part', { ...described, parts: { code: code() } });
    expect(summary(code().domain('Child', described), Part)).toEqual(['error duplicate_domain Code']);
    expect(summary(Text.domain('Email', described), Email)).toEqual(['error duplicate_domain Email']);
    expect(summary(model('A', { a: [Text] }), model('A', { b: [Text] }))).toEqual([
      'error duplicate_model A',
    ]);
  });

  it('takes a class, its base and its display variant for one domain', () => {
    const Base = Money.domain('Cost', described);
    class Cost extends Base {}
    const display = { currency: 'code', reason: 'For the bank.' };
    expect(summary(Base, model('A', { cost: [Cost] }), model('B', { cost: [Cost, { display }] }))).toEqual(
      [],
    );
  });

  it('finds attributes of one name with different domains', () => {
    const Wide = Money.domain('Wide', { ...described, precision: 8 });
    const Narrow = Wide.domain('Narrow', { ...described, precision: 5 });
    const Part = model('Part', { unitCost: [Wide] });
    expect(checkModels([Part, model('Job', { unit_cost: [Narrow] })])).toEqual([
      {
        severity: 'warning',
        code: 'attribute_domains',
        subject: 'unitCost',
        message: expect.stringContaining('Wide in Part.unitCost; Narrow in Job.unit_cost'),
      },
    ]);
    expect(summary(Part, model('SmallPart', { unitCost: [Narrow] }, {}, Part))).toEqual([]);
    expect(
      summary(...['A', 'B'].map((name) => model(name, { id: [Uuid.domain(`${name}Id`, described)] }))),
    ).toEqual([]);
  });

  it('checks that identifiers are fields that are always there', () => {
    const fields: Fields = {
      id: [Uuid, { readOnly: true }],
      tags: [Text, { each: true }],
      alias: [Text, { nullable: true }],
    };
    expect(summary(model('A', fields, { identifiers: ['id', ['id', 'nmae'], 'tags', 'alias'] }))).toEqual([
      'error identifier A.nmae',
      'error identifier A.tags',
      'warning identifier A.alias',
    ]);
  });
});
