// Describes in English what a domain's values are, how they are displayed, and how they are handled.
import { type Descriptor, type Form, isMasked, rulesOf } from '../../../domain/descriptor.js';
import type { Json } from '../../../domain/json.js';
import type { Mask } from '../../../domain/mask.js';
import type { TextFormat } from '../../../domain/rules/text.js';
import type { Rounding } from '../../../values/number/arithmetic/rounding.js';
import { labelIn } from '../../../values/text/enum/labels.js';
import { formatCount } from './counts.js';

const FORMS: Readonly<Record<Exclude<Form, 'uuid'> | TextFormat, string>> = {
  text: 'Text',
  enum: 'A choice from a list',
  boolean: 'Yes or no',
  integer: 'A whole number',
  decimal: 'An exact number, which may have decimals',
  percentage: 'A percentage',
  currency: 'A currency',
  unit: 'A unit of measure',
  money: 'An amount of money, with its currency',
  quantity: 'An amount, with its unit of measure',
  rate: 'A rate: so much of one unit or currency for one of another',
  timestamp: 'A date and time, the same moment everywhere',
  date: 'A date',
  time: 'A time of day',
  duration: 'A length of time',
  zone: 'A time zone',
  composite: 'Several parts, taken together',
  range: 'A range, from a start to an end',
  email: 'An email address',
  url: 'A web address (URL)',
  uuid: 'A universally unique identifier (UUID)',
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

const ROUNDINGS: Readonly<Record<Rounding, string>> = {
  ceil: 'Rounded up',
  floor: 'Rounded down',
  expand: 'Rounded away from zero',
  trunc: 'Rounded towards zero',
  halfCeil: 'Rounded to the nearest, with a half going up',
  halfFloor: 'Rounded to the nearest, with a half going down',
  halfExpand: 'Rounded to the nearest, with a half going away from zero',
  halfTrunc: 'Rounded to the nearest, with a half going towards zero',
  halfEven: 'Rounded to the nearest, with a half going to the even digit',
  exact: 'Never rounded',
};

const DISPLAYS: Readonly<Record<string, (choice: string) => string>> = {
  decimals: (count) => `With ${formatCount(Number(count), 'decimal place')}`,
  rounding: (mode) => ROUNDINGS[mode as Rounding],
  grouping: (on) => `${on === 'true' ? 'With' : 'Without'} marks between thousands`,
  negative: (style) => `A negative amount ${style === 'accounting' ? 'is in brackets' : 'has a minus sign'}`,
  currency: (style) => `The currency by its ${style === 'narrowSymbol' ? 'shortest symbol' : style}`,
  unit: (style) => `The unit by its ${style === 'symbol' ? style : `${style} name`}`,
  units: (style) => `The units by their ${style} names`,
  date: (style) => `The date in its ${style} form`,
  time: (unit) => `The time to the ${unit}`,
  hourCycle: (cycle) => `On the ${cycle === 'h12' ? 12 : 24}-hour clock`,
  zoneName: (style) => `The time zone by its ${style === 'offset' ? 'offset from UTC' : `${style} name`}`,
  style: (style) => `In the ${style} style`,
  template: (template) => `Laid out as “${template}”`,
};

export function describeForm({ form, settings: { format, ends } }: Descriptor): string {
  const included =
    ends && { '[]': 'both ends', '[)': 'its start only', '(]': 'its end only', '()': 'neither end' }[ends];
  return `${FORMS[format ?? form]}${included ? `, which includes ${included}` : ''}.`;
}

export function describeDisplayOptions(display: Readonly<Record<string, Json>>): string[] {
  return Object.entries(display).map(([key, choice]) => {
    const text = typeof choice === 'string' ? choice : JSON.stringify(choice);
    return `${DISPLAYS[key]?.(text) ?? `${key}: ${text}`}.`;
  });
}

/** Describes how a domain's values are displayed: its display options, decimals, layout and labels. */
export function describeDisplay(descriptor: Descriptor, locale: string): string[] {
  const { labels, scale, minScale } = descriptor.settings;
  const decimals = 'decimals' in descriptor.display ? undefined : (scale ?? minScale);
  const [yes, no] = [labelIn(labels?.yes, locale), labelIn(labels?.no, locale)];
  return [
    ...describeDisplayOptions(descriptor.display),
    ...(decimals
      ? [`With ${scale === undefined ? 'at least ' : ''}${formatCount(decimals, 'decimal place')}.`]
      : []),
    ...rulesOf(descriptor, 'layout').map(() => 'With the separators of its layout.'),
    ...(yes !== undefined && no !== undefined ? [`“${yes}” for yes, and “${no}” for no.`] : []),
  ];
}

function describeMask(mask: Mask): string {
  if (mask === 'all') return 'Confidential: it is never shown.';
  if ('hideLast' in mask)
    return `Confidential: stars hide its last ${formatCount(mask.hideLast, 'character')}.`;
  const [end, count] = 'keepLast' in mask ? ['last', mask.keepLast] : ['first', mask.keepFirst];
  return `Confidential: stars hide all but its ${end} ${formatCount(count, 'character')}.`;
}

export function describeHandling(descriptor: Descriptor): string[] {
  const { mask, form, settings } = descriptor;
  const letterCase = rulesOf(descriptor, 'case').at(-1)?.case;
  const [right, wrong] =
    letterCase === 'upper' ? ['capitals', 'Small letters'] : ['small letters', 'Capitals'];
  const sentences = [
    mask ? describeMask(mask) : isMasked(descriptor) && 'Some of its parts are confidential.',
    settings.storable === false && 'It is never stored.',
    settings.trim === true && 'Spaces at either end are removed.',
    letterCase && `${wrong} are ${settings.wrongCase === 'refuse' ? 'refused' : `changed to ${right}`}.`,
    settings.ignoreCase === true && 'Values that differ only in case count as the same.',
    rulesOf(descriptor, 'layout').length > 0 &&
      'It may be typed with or without separators, and is kept without.',
    settings.unusual === true && 'Unusual addresses, such as those with quotes, are accepted.',
    settings.defaultRegion && `A number with no calling code is taken to be in ${settings.defaultRegion}.`,
    form === 'timestamp' && 'It is kept in UTC, and shown with its time zone.',
    form === 'money' && 'It is never mixed with another currency, or rounded without a stated method.',
    ...(settings.customUnits ?? []).map(({ symbol, dimension, digits }) =>
      digits === undefined
        ? `It has a unit of its own for ${dimension}: ${symbol}.`
        : `It has a currency of its own: ${symbol}, with ${formatCount(digits, 'decimal place')}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
