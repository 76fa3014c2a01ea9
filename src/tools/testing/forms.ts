// The test kit's table of forms. A new form needs one entry here.
import type { FormTable } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import type { Units } from '../../model/unit-sources.js';
import { CURRENCY_SLOT, UNIT_SLOT } from '../../values/units/measure/slot.js';
import { listAmountSymbols, listEnumSymbols, listSlotSymbols, listTextSymbols } from './check/symbols.js';
import { createTextSpace, mutateText } from './text/text-space.js';
import { createAmountSpace, createSymbolSpace } from './values/amounts.js';
import type { ChoiceSource } from './values/choice-source.js';
import { createCompoundSpace } from './values/compounds.js';
import type { InputSpace } from './values/input-space.js';
import { createBooleanSpace, createEnumSpace, createZoneSpace } from './values/listed-values.js';
import { createDecimalSpace, createIntegerSpace, createPercentageSpace } from './values/numbers.js';
import type { Sampler } from './values/sampler.js';
import {
  createDateSpace,
  createDurationSpace,
  createTimeOfDaySpace,
  createTimestampSpace,
} from './values/times.js';

/** Everything that the test kit needs to know about one form. */
interface FormSupport {
  /** Creates the space of candidate inputs. `units` fixes an amount's units, and `sampler` draws a value's parts. */
  readonly createSpace: (domain: Domain, units: Units, sampler: Sampler) => InputSpace;
  /** Makes a small random change to a valid input. It is used when random draws keep failing a user's check. */
  readonly mutate?: (domain: Domain, input: unknown, source: ChoiceSource) => unknown;
  /**
   * Lists the currency or unit symbols that a value can provide to an amount, or returns `undefined` if the value can
   * be any text. If the value is itself an amount, `role` selects `currency`, `unit` or `per`.
   */
  readonly listSymbols: (domain: Domain, role?: string) => readonly string[] | undefined;
  /** Whether values can be finer than a microsecond, which is the finest time that a column stores. */
  readonly hasNanoseconds: boolean;
}

const noSymbols = (): string[] => [];

export const FORM_SUPPORT: FormTable<FormSupport> = {
  text: {
    createSpace: createTextSpace,
    mutate: (domain, input, source) => mutateText(domain, String(input), source),
    listSymbols: listTextSymbols,
    hasNanoseconds: false,
  },
  uuid: { createSpace: createTextSpace, listSymbols: noSymbols, hasNanoseconds: false },
  enum: { createSpace: createEnumSpace, listSymbols: listEnumSymbols, hasNanoseconds: false },
  boolean: { createSpace: createBooleanSpace, listSymbols: noSymbols, hasNanoseconds: false },
  integer: { createSpace: createIntegerSpace, listSymbols: noSymbols, hasNanoseconds: false },
  decimal: { createSpace: createDecimalSpace, listSymbols: noSymbols, hasNanoseconds: false },
  percentage: { createSpace: createPercentageSpace, listSymbols: noSymbols, hasNanoseconds: false },
  currency: {
    createSpace: (domain) => createSymbolSpace(domain, CURRENCY_SLOT),
    listSymbols: (domain) => listSlotSymbols(domain, CURRENCY_SLOT),
    hasNanoseconds: false,
  },
  unit: {
    createSpace: (domain) => createSymbolSpace(domain, UNIT_SLOT),
    listSymbols: (domain) => listSlotSymbols(domain, UNIT_SLOT),
    hasNanoseconds: false,
  },
  money: {
    createSpace: (domain, units) => createAmountSpace(domain, units, 'ofUnit'),
    listSymbols: listAmountSymbols,
    hasNanoseconds: false,
  },
  quantity: {
    createSpace: (domain, units) => createAmountSpace(domain, units, 'any'),
    listSymbols: listAmountSymbols,
    hasNanoseconds: false,
  },
  rate: {
    createSpace: (domain, units) => createAmountSpace(domain, units, 'any'),
    listSymbols: listAmountSymbols,
    hasNanoseconds: false,
  },
  timestamp: { createSpace: createTimestampSpace, listSymbols: noSymbols, hasNanoseconds: true },
  date: { createSpace: createDateSpace, listSymbols: noSymbols, hasNanoseconds: false },
  time: { createSpace: createTimeOfDaySpace, listSymbols: noSymbols, hasNanoseconds: true },
  duration: { createSpace: createDurationSpace, listSymbols: noSymbols, hasNanoseconds: true },
  zone: { createSpace: createZoneSpace, listSymbols: noSymbols, hasNanoseconds: false },
  composite: {
    createSpace: (domain, _units, sampler) => createCompoundSpace(domain, sampler),
    listSymbols: noSymbols,
    hasNanoseconds: false,
  },
  range: {
    createSpace: (domain, _units, sampler) => createCompoundSpace(domain, sampler),
    listSymbols: noSymbols,
    hasNanoseconds: false,
  },
};
