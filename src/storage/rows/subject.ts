// What the row mapper needs from the class that it maps, which is a model or a Composite.
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Cardinality } from '../../domain/lists.js';
import { read } from '../../domain/read.js';
import type { Domain } from '../../domain/types.js';
import type { FieldOptions } from '../../model/field.js';
import { declaredParts } from '../../values/structure/parts.js';

/** Values by property. */
export type Values = Record<string, unknown>;

/** A field of a model or a part of a Composite. */
export interface Property extends Cardinality {
  readonly name: string;
  readonly domain: Domain;
  readonly each: boolean;
  /** What NULL loads as. With `error`, the column is never NULL. */
  readonly whenNull: 'null' | 'absent' | 'error';
  /** Whether the database may fill the column. If the property is absent, the row then leaves the column out. */
  readonly isGenerated?: boolean;
  readonly from?: FieldOptions['from'];
  /** Returns the input to store if the property is absent. `values` has the properties that are known so far. */
  readonly createDefault?: (values: Values) => unknown;
}

export interface Subject {
  readonly name: string;
  /** The properties that have columns, in the order of their declaration. */
  readonly properties: readonly Property[];
  /** Returns the properties of the argument of `toRow`. */
  readonly readInput: (input: object) => Values;
  /** Checks the rules that involve several properties, before `values` are stored for `input`. */
  readonly validate: (input: object, values: Values) => void;
  /** Creates an instance from loaded values, and checks the rules that involve several properties. */
  readonly create: (values: Values) => object;
}

/** `omitted` names the parts that the user wants no column for. */
export function compositeSubject(domain: Domain, omitted: readonly string[]): Subject {
  const { name, form } = domain.descriptor;
  const parts = [...(declaredParts(domain) ?? [])];
  if (form !== 'composite' || parts.length === 0)
    throw invalidDeclaration(`the rows of ${name}`, 'rowsOf needs a model, or a Composite that has parts');
  if (omitted[0] !== undefined)
    throw invalidDeclaration(
      `${name}.${omitted[0]}`,
      'a Composite is one value, so each part needs a column',
    );
  return {
    name,
    properties: parts.map(([part, { optional, ...rest }]) => ({
      ...rest,
      name: part,
      whenNull: optional ? 'absent' : 'error',
    })),
    readInput: (input) => Object.fromEntries(Object.entries(read(domain, input, 'stored'))),
    // `values` can have one more part than the input: a currency or unit that an amount has filled in.
    validate: (_input, values) => void read(domain, values, 'stored'),
    create: (values) => read(domain, values, 'stored'),
  };
}
