// What only the TypeORM binding needs to know about each form. The rest is in `shared/forms.ts`.
import type { Descriptor, FormTable } from '../../domain/descriptor.js';

export interface TypeOrmForm {
  /**
   * What `domainTransformer` exchanges with TypeORM. `stored` is the stored form. `date` is a `Date`. `interval` is
   * the stored form too, but the `pg` driver loads it as an object.
   */
  readonly driverValue: 'stored' | 'date' | 'interval';
  /** Whether `increment` and `decrement` can change the column in SQL. */
  readonly canIncrement: boolean;
  /** Which of TypeORM's audit columns can hold the form. */
  readonly audit: 'time' | 'version' | 'none';
  /** Whether the column, cast to text, is the value's own text in every database, so that a text search is right. */
  readonly isSearchable: boolean;
}

const BASIC: TypeOrmForm = { driverValue: 'stored', canIncrement: false, audit: 'none', isSearchable: false };
const SEARCHABLE: TypeOrmForm = { ...BASIC, isSearchable: true };

const TYPEORM_FORMS: FormTable<TypeOrmForm> = {
  text: SEARCHABLE,
  uuid: SEARCHABLE,
  enum: SEARCHABLE,
  boolean: BASIC,
  integer: { ...SEARCHABLE, canIncrement: true, audit: 'version' },
  decimal: BASIC,
  percentage: BASIC,
  currency: SEARCHABLE,
  unit: SEARCHABLE,
  money: BASIC,
  quantity: BASIC,
  rate: BASIC,
  timestamp: { ...BASIC, driverValue: 'date', audit: 'time' },
  date: BASIC,
  time: BASIC,
  duration: { ...BASIC, driverValue: 'interval' },
  zone: SEARCHABLE,
  composite: BASIC,
  range: BASIC,
};

export function typeOrmFormOf({ form }: Descriptor): TypeOrmForm {
  return TYPEORM_FORMS[form];
}
