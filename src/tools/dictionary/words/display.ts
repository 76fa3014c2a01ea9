// Describes in English how a domain's values are displayed.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import type { Json } from '../../../domain/json.js';
import type { Rounding } from '../../../values/number/arithmetic/rounding.js';
import { localizeLabel } from '../../../values/text/enum/labels.js';
import { formatCount } from './counts.js';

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
  const [yes, no] = [localizeLabel(labels?.yes, locale), localizeLabel(labels?.no, locale)];
  return [
    ...describeDisplayOptions(descriptor.display),
    ...(decimals
      ? [`With ${scale === undefined ? 'at least ' : ''}${formatCount(decimals, 'decimal place')}.`]
      : []),
    ...rulesOf(descriptor, 'layout').map(() => 'With the separators of its layout.'),
    ...(yes !== undefined && no !== undefined ? [`“${yes}” for yes, and “${no}” for no.`] : []),
  ];
}
