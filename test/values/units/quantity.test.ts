import { Money, Quantity, Rate, Unit } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { codes, outcome } from '../../support/refusal.js';
import { table } from '../table.js';

const q = (text: string) => Quantity.parse(text);
const TWO = { scale: 2, rounding: 'halfEven' } as const;

describe('Quantity', () => {
  it.each([
    ['60 min', '1 h'],
    ['1 wk', '168 h'],
    ['1 s', '1000000000 ns'],
    ['1 ms', '1000 us'],
    ['1 d', '86400000 ms'],
    ['1 yr', '12 mo'],
    ['4 qtr', '1 yr'],
    ['1 lb', '0.45359237 kg'],
    ['16 oz', '1 lb'],
    ['7000 oz_t', '480 lb'],
    ['1 t', '1000000000 mg'],
    ['1 in', '2.54 cm'],
    ['1 mi', '5280 ft'],
    ['1 yd', '914.4 mm'],
    ['1 nmi', '1.852 km'],
    ['1 ha', '100000000 cm2'],
    ['1 km2', '100 ha'],
    ['1 ac', '43560 ft2'],
    ['1 mi2', '640 ac'],
    ['1 yd2', '1296 in2'],
    ['1 in2', '6.4516 cm2'],
    ['1 m3', '10 hL'],
    ['1 cL', '10 mL'],
    ['1728 gal_us', '231 ft3'],
    ['1 ft3', '0.028316846592 m3'],
    ['1 gal_us', '128 floz_us'],
    ['1 gal_uk', '160 floz_uk'],
    ['1 bbl', '42 gal_us'],
    ['1 kWh', '3.6 MJ'],
    ['1 GWh', '1000 MWh'],
    ['1 MWh', '3.6 GJ'],
    ['1 Wh', '3.6 kJ'],
    ['1 kcal', '1000 cal'],
    ['1 B', '8 bit'],
    ['8 Gbit', '1 GB'],
    ['1 Mbit', '1000 kbit'],
    ['1 PB', '1000 TB'],
    ['1 KiB', '1.024 kB'],
    ['1 PiB', '1048576 GiB'],
    ['1 TiB', '1048576 MiB'],
    ['1 gross', '12 dozen'],
    ['1 dozen', '6 pair'],
  ])('%s is exactly %s', (a, b) => {
    expect(q(a).equals(q(b))).toBe(true);
    expect(q(a).to(q(b).unit).toString()).toBe(b);
    expect(q(b).to(q(a).unit).toString()).toBe(a);
  });

  table<[string, () => unknown]>([
    ['1.5 h', () => q('1 h').plus(q('30 min'))],
    ['!rounding_required', () => q('1 h').plus(q('20 min'))],
    ['1.33 h', () => q('1 h').plus(q('20 min'), TWO)],
    ['-40 min', () => q('20 min').minus(q('1 h'))],
    ['2.50 kg', () => q('1.00 kg').plus(q('1.5 kg'))],
    ['!rounding_required', () => q('1 kg').to('lb')],
    ['2.20 lb', () => q('1 kg').to('lb', TWO)],
    ['0.0009765625 KiB', () => q('1 B').to('KiB')],
    ['!unit_mismatch', () => q('1 mo').to('d')],
    ['!unit_mismatch', () => q('1 kg').plus(q('1 L'))],
    ['!unit_mismatch', () => q('1 kg').compare(q('1 L'))],
    ['false', () => q('1 kg').equals(q('1 L'))],
    ['true', () => q('1 lb').isLessThan(q('500 g'))],
    ['!unknown_unit', () => q('1 kg').to('stone')],
    ['!unknown_unit', () => q('1 USD')],
    ['!unknown_unit', () => q('1 %')],
    ['3.75 kg', () => q('1.5 kg').times('2.5')],
    ['0.33 kg', () => q('1 kg').dividedBy(3, TWO)],
    ['1.25 h', () => q('1.1 h').round({ step: '0.25', rounding: 'ceil' })],
    ['4.00', () => q('1 h').ratioTo(q('15 min'), TWO)],
    ['66.67 km per h', () => q('100 km').per(q('1.5 h'), TWO)],
    [
      '2 h',
      () => q('100000 m').dividedBy(Rate.of(50, { unit: 'km', per: 'h' }), { scale: 0, rounding: 'exact' }),
    ],
    ['-1 kg', () => q('-1 kg').abs().negate()],
    ['{"value":"2.5","unit":"h"}', () => JSON.stringify(q('2.5 h'))],
  ])('$2 gives $1', (expected, call) => {
    expect(outcome(call)).toBe(expected);
  });

  it('has domains by dimension, with bounds that convert', () => {
    class Parcel extends Quantity.domain('Parcel', {
      units: 'mass',
      exclusiveMin: '0',
      max: '2 kg',
      scale: 2,
    }) {}
    expect(
      ['2000 g', '4.41 lb', '0 g', '1 L', '1.005 kg'].map((text) => outcome(() => Parcel.parse(text))),
    ).toEqual(['2000.00 g', '!max', '!exclusive_min', '!units', '!scale']);
    expect(codes(() => Parcel.of(1, 'kg').plus(Quantity.of(1, 'g')))).toEqual(['rounding_required']);
    expect(codes(() => Parcel.domain('Heavy', { min: '2001 g' }))).toEqual(['invalid_declaration']);
  });
});

describe('custom units', () => {
  const PALLET = Unit.custom('pallet', { size: 4, of: 'dozen' });
  const SEAT = Unit.custom('seat', { dimension: 'licences' });
  const TEAM = Unit.custom('team', { size: 10, of: SEAT });
  class Stock extends Quantity.domain('Stock', { units: ['count', PALLET, SEAT, TEAM] }) {}

  it('convert, and outlast an operation', () => {
    expect(Stock.of(2, PALLET).to('unit').toString()).toBe('96 unit');
    expect(Stock.of(24, 'unit').times(2).to('pallet').toString()).toBe('1 pallet');
    expect(Quantity.of(96, 'unit').to(PALLET).toString()).toBe('2 pallet');
    expect(Stock.parse('25 seat').to(TEAM).toString()).toBe('2.5 team');
    expect(codes(() => Stock.parse('1 seat').to('unit'))).toEqual(['unit_mismatch']);
    expect(TEAM.dimension).toBe('licences');
  });

  it('are priced', () => {
    const SeatPrice = Rate.domain('SeatPrice', { unit: 'money', per: SEAT });
    expect(SeatPrice.of('9', { unit: 'EUR', per: 'seat' }).times(Stock.of(2, TEAM), 'exact')).toEqual(
      Money.of(180, 'EUR'),
    );
  });

  it('are known only where they are listed, and never by name alone', () => {
    expect(codes(() => Quantity.parse('1 pallet'))).toEqual(['unknown_unit']);
    const Other = Quantity.domain('Other', { units: Unit.custom('pallet', { size: 40, of: 'unit' }) });
    const [ours, theirs] = [Stock.parse('1 pallet'), Other.parse('1 pallet')];
    expect(ours.equals(theirs)).toBe(false);
    expect(ours).not.toEqual(theirs);
    expect(codes(() => Other.parse(ours))).toEqual(['unknown_unit']);
  });

  it('can be held in a field', () => {
    class Basis extends Unit.domain('Basis', { units: ['h', PALLET] }) {}
    expect(['h', 'pallet', 'kg'].map((text) => outcome(() => Basis.parse(text)))).toEqual([
      'h',
      'pallet',
      '!units',
    ]);
    expect(Basis.parseLocale(Basis.of('h').format({ locale: 'de' }), { locale: 'de' }).value).toBe('h');
  });

  it.each<[any, any]>([
    ['kg', { size: 1, of: 'g' }],
    ['mass', { size: 1, of: 'g' }],
    ['BOX', { size: 1, of: 'unit' }],
    ['a box', { size: 1, of: 'unit' }],
    ['box', { size: 0, of: 'unit' }],
    ['box', { size: 1, of: 'USD' }],
    ['box', { dimension: 'money' }],
    ['box', undefined],
  ])('refuse %s %j', (symbol, definition) => {
    expect(codes(() => Unit.custom(symbol, definition))).toEqual(['invalid_declaration']);
  });
});
