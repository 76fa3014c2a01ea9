// What all the ORM bindings need to know about each form.
import type { Descriptor, FormTable } from '../../domain/descriptor.js';

export interface OrmForm {
  /** Whether a value has a currency or units, which may need columns of their own. */
  readonly isAmount: boolean;
  /** Whether a database reports a column default of this form exactly as it was written in the DDL. */
  readonly allowsDdlDefault: boolean;
  /** What `generated: true` makes: the next integer or a new UUID. With `none`, the option is rejected. */
  readonly generation: 'increment' | 'uuid' | 'none';
}

const BASIC: OrmForm = {
  isAmount: false,
  allowsDdlDefault: false,
  generation: 'none',
};
const WITH_DDL_DEFAULT: OrmForm = { ...BASIC, allowsDdlDefault: true };
const AMOUNT: OrmForm = { ...BASIC, isAmount: true };

const ORM_FORMS: FormTable<OrmForm> = {
  text: WITH_DDL_DEFAULT,
  uuid: { ...BASIC, generation: 'uuid' },
  enum: WITH_DDL_DEFAULT,
  boolean: WITH_DDL_DEFAULT,
  integer: { ...WITH_DDL_DEFAULT, generation: 'increment' },
  decimal: BASIC,
  percentage: BASIC,
  currency: WITH_DDL_DEFAULT,
  unit: WITH_DDL_DEFAULT,
  money: AMOUNT,
  quantity: AMOUNT,
  rate: AMOUNT,
  timestamp: BASIC,
  date: BASIC,
  time: BASIC,
  duration: BASIC,
  zone: BASIC,
  composite: BASIC,
  range: BASIC,
};

export function ormFormOf({ form }: Descriptor): OrmForm {
  return ORM_FORMS[form];
}
