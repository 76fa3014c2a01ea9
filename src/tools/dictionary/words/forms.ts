// The dictionary's table of forms. A new form needs one entry here.
import type { Descriptor, FormTable } from '../../../domain/descriptor.js';
import type { TextFormat } from '../../../domain/rules/text.js';
import {
  DATE_RULES,
  DURATION_RULES,
  PERCENTAGE_RULES,
  PLAIN_RULES,
  POINT_IN_TIME_RULES,
  type RuleWording,
} from './rule-wording.js';

/** Everything that the dictionary says about one form. */
interface FormWording {
  /** What a value is, without a full stop. */
  readonly description: string;
  readonly rules: RuleWording;
  /** A sentence to show for a `values` rule, instead of listing the values. */
  readonly valuesRule?: string;
  /** A sentence about decimals, for a domain that sets no `scale`. */
  readonly defaultScaleRule?: string;
  /** A sentence for the "Special handling" section. */
  readonly handling?: string;
}

export const FORM_WORDING: FormTable<FormWording> = {
  text: { description: 'Text', rules: PLAIN_RULES },
  uuid: { description: 'A universally unique identifier (UUID)', rules: PLAIN_RULES },
  enum: {
    description: 'A choice from a list',
    rules: PLAIN_RULES,
    valuesRule: 'One of the values in the table.',
  },
  boolean: { description: 'Yes or no', rules: PLAIN_RULES },
  integer: { description: 'A whole number', rules: PLAIN_RULES },
  decimal: { description: 'An exact number, which may have decimals', rules: PLAIN_RULES },
  percentage: { description: 'A percentage', rules: PERCENTAGE_RULES },
  currency: { description: 'A currency', rules: PLAIN_RULES },
  unit: { description: 'A unit of measure', rules: PLAIN_RULES },
  money: {
    description: 'An amount of money, with its currency',
    rules: PLAIN_RULES,
    defaultScaleRule: 'No more decimals than its currency has.',
    handling: 'It is never mixed with another currency, or rounded without a stated method.',
  },
  quantity: { description: 'An amount, with its unit of measure', rules: PLAIN_RULES },
  rate: { description: 'A rate: so much of one unit or currency for one of another', rules: PLAIN_RULES },
  timestamp: {
    description: 'A date and time, the same moment everywhere',
    rules: POINT_IN_TIME_RULES,
    handling: 'It is kept in UTC, and shown with its time zone.',
  },
  date: { description: 'A date', rules: DATE_RULES },
  time: { description: 'A time of day', rules: POINT_IN_TIME_RULES },
  duration: { description: 'A length of time', rules: DURATION_RULES },
  zone: { description: 'A time zone', rules: PLAIN_RULES },
  composite: { description: 'Several parts, taken together', rules: PLAIN_RULES },
  range: { description: 'A range, from a start to an end', rules: PLAIN_RULES },
};

/** If a domain has a text format, this description replaces that of its form. */
const TEXT_FORMATS: Readonly<Record<TextFormat, string>> = {
  email: 'An email address',
  url: 'A web address (URL)',
  uuid: FORM_WORDING.uuid.description,
  iban: 'An international bank account number (IBAN)',
  isbn: 'A book number (ISBN)',
  card: 'A payment card number',
  country: 'A two-letter country code',
  language: 'A language code',
  phone: 'A telephone number',
  secret: 'A secret key or token',
  password: 'A password',
  passwordHash: 'A hash, which can test a password but not give it back',
};

export function describeForm({ form, settings: { format, ends } }: Descriptor): string {
  const included =
    ends && { '[]': 'both ends', '[)': 'its start only', '(]': 'its end only', '()': 'neither end' }[ends];
  const description = format === undefined ? FORM_WORDING[form].description : TEXT_FORMATS[format];
  return `${description}${included ? `, which includes ${included}` : ''}.`;
}
