// A domain's rules, as sentences.
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import {
  type Bound,
  boundText,
  isBound,
  type Descriptor,
  type Rule,
  type RuleOf,
  rulesOf,
} from '../../../domain/descriptor.js';
import { tryRead } from '../../../domain/errors/error.js';
import { compareValues } from '../../../domain/ordered.js';
import type { CheckDigitAlgorithm } from '../../../domain/rules/text.js';
import type { Domain } from '../../../domain/types.js';
import { compareFixed } from '../../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../../values/number/read-number.js';
import { SETS } from '../../../values/text/characters.js';
import { Duration } from '../../../values/time/duration/duration.js';
import type { Phrase } from '../page.js';
import { capitalised, counted, howMany, series } from './counts.js';
import { patternInWords } from './patterns.js';

/** The words for a size, and for a point in time. */
const BOUNDS = {
  min: ['At least', 'Not before'],
  exclusiveMin: ['More than', 'After'],
  max: ['At most', 'Not after'],
  exclusiveMax: ['Less than', 'Before'],
} as const;

const ALGORITHMS: Readonly<Record<CheckDigitAlgorithm | 'iban' | 'custom', string>> = {
  luhn: 'Luhn',
  verhoeff: 'Verhoeff',
  damm: 'Damm',
  'mod97-10': 'ISO 7064, MOD 97-10',
  'mod11-2': 'ISO 7064, MOD 11-2',
  'mod11-10': 'ISO 7064, MOD 11,10',
  gs1: 'GS1',
  iban: 'ISO 7064, MOD 97-10',
  custom: 'a formula of its own',
};

/** The kinds of which a child's rule always says all that its parent's does. */
const SUPERSEDED = ['scale', 'case', 'values', 'version', 'countries', 'regions'];

const countsTime = ({ form }: Descriptor): boolean => ['timestamp', 'time', 'duration'].includes(form);
const lengthInWords = (duration: string): string => Duration.of(duration).format({ locale: 'en' });

/** Whether another bound on the same side leaves this one nothing to say. Of two that are the same, the later stays. */
function isTightened(domain: Domain, rule: Bound, other: Rule, isLater: boolean): boolean {
  if (!isBound(other) || 'min' in other !== 'min' in rule) return false;
  const { builtIn } = definitionOf(domain);
  const [a, b] = [boundText(other), boundText(rule)];
  const difference =
    tryRead(() => compareFixed(readNumber('', a), readNumber('', b))).value ??
    tryRead(() => compareValues(read(builtIn, a), read(builtIn, b))).value;
  if (difference === 0) return other.kind === rule.kind ? isLater : other.kind.startsWith('exclusive');
  return difference !== undefined && difference > 0 === 'min' in rule;
}

function boundInWords(domain: Domain, rule: Bound): string {
  const { form } = domain.descriptor;
  const limit = boundText(rule);
  const isMoment = ['timestamp', 'date', 'time'].includes(form);
  const sign = form === 'percentage' && !limit.endsWith('%') ? '%' : '';
  // A limit is written in full, where a display might round it.
  const grouped = limit.replace(/^-?\d{5,}/, (whole) => BigInt(whole).toLocaleString('en'));
  const text = form === 'duration' ? lengthInWords(limit) : isMoment ? momentInWords(limit) : grouped + sign;
  return `${BOUNDS[rule.kind][isMoment ? 1 : 0]} ${text}.`;
}

function momentInWords(text: string): string {
  return text.replace('T', ' ').replace(/(?:\.000)?Z$/, ' UTC');
}

function unitsInWords({ kind, units, dimensions }: RuleOf<'units' | 'unit' | 'per'>): string {
  const sorts = dimensions.map((name) => (name === 'money' ? 'any currency' : `any unit of ${name}`));
  return `${kind === 'per' ? 'Per' : 'In'} ${series([...units, ...sorts], 'or')}.`;
}

function ruleInWords(domain: Domain, rule: Rule): Phrase {
  const { descriptor } = domain;
  switch (rule.kind) {
    case 'minLength':
    case 'maxLength':
      return [];
    case 'min':
    case 'exclusiveMin':
    case 'max':
    case 'exclusiveMax':
      return [boundInWords(domain, rule)];
    case 'pattern': {
      const words = patternInWords(rule.pattern, rule.flags);
      const literal = { literal: `/${rule.pattern}/${rule.flags}` };
      return [words === undefined ? 'It must match the pattern ' : `${capitalised(words)}: `, literal];
    }
    case 'case':
      return [`In ${rule.case === 'upper' ? 'capital' : 'small'} letters.`];
    case 'characters': {
      const script = rule.script === 'any' ? ' of any script' : rule.set === 'digits' ? '' : ' (A to Z)';
      const also = [...rule.also].map((sign) => (sign === ' ' ? 'spaces' : `“${sign}”`));
      const set =
        rule.script === 'any'
          ? SETS[rule.set].words + script
          : SETS[rule.set].words.replace('letters', `letters${script}`);
      return [`Only ${series([set, ...also], 'and')}.`];
    }
    case 'layout': {
      const parts = rule.parts.length > 0 ? ` Its parts are ${series(rule.parts, 'and')}.` : '';
      const template = { literal: rule.template.replace(/\\(.)/gsu, '$1') };
      return [`It has ${counted(rule.length, 'character')}, laid out as `, template, `.${parts}`];
    }
    case 'checkDigit':
      return [
        `It has ${counted(rule.length, 'check digit')} (${ALGORITHMS[rule.algorithm]}), to catch typing mistakes.`,
      ];
    case 'values':
      if (descriptor.form === 'enum') return ['One of the values in the table.'];
      return [
        rule.values.length > 100
          ? `One of ${rule.values.length} standard codes.`
          : `One of ${series(rule.values, 'or')}.`,
      ];
    case 'version':
      return [`Of version ${series(rule.versions.map(String), 'or')}.`];
    case 'countries':
      return [`An account in ${series(rule.countries, 'or')}.`];
    case 'regions':
      return [`A number in ${series(rule.regions, 'or')}.`];
    case 'scale':
      return [rule.scale === 0 ? 'No decimals.' : `At most ${counted(rule.scale, 'decimal place')}.`];
    case 'precision':
      if (!countsTime(descriptor)) return [`At most ${counted(rule.precision, 'digit')} in all.`];
      return [
        rule.precision === 0
          ? 'In whole seconds.'
          : `At most ${counted(rule.precision, 'decimal place')} of a second.`,
      ];
    case 'step': {
      const sign = descriptor.form === 'percentage' ? '%' : '';
      return [`In steps of ${countsTime(descriptor) ? lengthInWords(rule.step) : rule.step + sign}.`];
    }
    case 'currencies':
      return [`In ${series(rule.currencies, 'or')}.`];
    case 'withdrawn':
      return ['Not in a currency that has been withdrawn.'];
    case 'units':
    case 'unit':
    case 'per':
      return [unitsInWords(rule)];
    case 'notPast':
    case 'notFuture': {
      const slack = rule.tolerance === undefined ? '' : `more than ${lengthInWords(rule.tolerance)} `;
      const zone = descriptor.form === 'date' ? `, by the date in ${descriptor.settings.zone ?? 'UTC'}` : '';
      return [`Not ${slack}in the ${rule.kind === 'notPast' ? 'past' : 'future'} when it is entered${zone}.`];
    }
    case 'fixed':
      return ['Only hours, minutes and seconds.'];
    case 'named':
      return ['The name of a place, and not an offset from UTC.'];
    case 'zones':
      return [`One of ${series(rule.zones, 'or')}.`];
    case 'check':
      return [rule.message];
  }
}

/** Each rule that still says something, its parent's included. */
export function rulesInWords(domain: Domain): Phrase[] {
  const { descriptor } = domain;
  const { rules, settings, form } = descriptor;
  const min = Math.max(0, ...rulesOf(descriptor, 'minLength').map((rule) => rule.min));
  const max = Math.min(...rulesOf(descriptor, 'maxLength').map((rule) => rule.max));
  const isOutdone = (rule: Rule, other: Rule, isLater: boolean): boolean =>
    isBound(rule)
      ? isTightened(domain, rule, other, isLater)
      : isLater && rule.kind === other.kind && SUPERSEDED.includes(rule.kind);
  const inForce = rules.filter(
    (rule, index) => !rules.some((other, place) => isOutdone(rule, other, place > index)),
  );
  const phrases = [
    min > 0 || max < Infinity ? [`${capitalised(howMany({ min, max }, 'character'))}.`] : [],
    ...inForce.map((rule) => ruleInWords(domain, rule)),
    settings.schemes
      ? [
          `It starts with ${series(
            settings.schemes.map((scheme) => `“${scheme}:”`),
            'or',
          )}.`,
        ]
      : [],
    form === 'money' && settings.scale === undefined ? ['No more decimals than its currency has.'] : [],
    settings.ends ? [`It must ${settings.ends === '[]' ? 'not end before' : 'end after'} it starts.`] : [],
    descriptor.nullable ? [] : ['No attribute of this domain may be set to no value.'],
  ];
  return [
    ...new Map(
      phrases.filter(({ length }) => length > 0).map((each) => [JSON.stringify(each), each]),
    ).values(),
  ];
}
