// Describes a domain's rules in English.
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import {
  type Bound,
  boundText,
  isBound,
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
import { CHARACTER_SETS } from '../../../values/text/characters.js';
import type { Phrase } from '../page.js';
import { capitalise, formatCount, describeCount, joinWords } from './counts.js';
import { FORM_WORDING } from './forms.js';
import { describePattern } from './patterns.js';
import { describeDuration } from './rule-wording.js';

const ALGORITHM_NAMES: Readonly<Record<CheckDigitAlgorithm | 'iban' | 'custom', string>> = {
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

/** For these rule kinds, a child's rule always implies its parent's, so only the last one is shown. */
const OVERRIDING_KINDS = ['scale', 'case', 'values', 'version', 'countries', 'regions'];

/**
 * Whether `other` is a tighter bound on the same side, which makes `rule` redundant. Of two equal bounds, the later one
 * is kept.
 */
function isRedundantBound(domain: Domain, rule: Bound, other: Rule, isLater: boolean): boolean {
  if (!isBound(other) || 'min' in other !== 'min' in rule) return false;
  const { builtIn } = definitionOf(domain);
  const [a, b] = [boundText(other), boundText(rule)];
  const difference =
    tryRead(() => compareFixed(readNumber('', a), readNumber('', b))).value ??
    tryRead(() => compareValues(read(builtIn, a), read(builtIn, b))).value;
  if (difference === 0) return other.kind === rule.kind ? isLater : other.kind.startsWith('exclusive');
  return difference !== undefined && difference > 0 === 'min' in rule;
}

function describeUnits({ kind, units, dimensions }: RuleOf<'units' | 'unit' | 'per'>): string {
  const anyOfDimension = dimensions.map((name) =>
    name === 'money' ? 'any currency' : `any unit of ${name}`,
  );
  return `${kind === 'per' ? 'Per' : 'In'} ${joinWords([...units, ...anyOfDimension], 'or')}.`;
}

function describeRule(domain: Domain, rule: Rule): Phrase {
  const { form, settings } = domain.descriptor;
  const { rules: wording, valuesRule } = FORM_WORDING[form];
  switch (rule.kind) {
    case 'minLength':
    case 'maxLength':
      return [];
    case 'min':
    case 'exclusiveMin':
    case 'max':
    case 'exclusiveMax':
      return [`${wording.boundPrefixes[rule.kind]} ${wording.formatBound(boundText(rule))}.`];
    case 'pattern': {
      const words = describePattern(rule.pattern, rule.flags);
      const literal = { literal: `/${rule.pattern}/${rule.flags}` };
      return [words === undefined ? 'It must match the pattern ' : `${capitalise(words)}: `, literal];
    }
    case 'case':
      return [`In ${rule.case === 'upper' ? 'capital' : 'small'} letters.`];
    case 'characters': {
      const script = rule.script === 'any' ? ' of any script' : rule.set === 'digits' ? '' : ' (A to Z)';
      const also = [...rule.also].map((sign) => (sign === ' ' ? 'spaces' : `“${sign}”`));
      const set =
        rule.script === 'any'
          ? CHARACTER_SETS[rule.set].words + script
          : CHARACTER_SETS[rule.set].words.replace('letters', `letters${script}`);
      return [`Only ${joinWords([set, ...also], 'and')}.`];
    }
    case 'layout': {
      const parts = rule.parts.length > 0 ? ` Its parts are ${joinWords(rule.parts, 'and')}.` : '';
      const template = { literal: rule.template.replace(/\\(.)/gsu, '$1') };
      return [`It has ${formatCount(rule.length, 'character')}, laid out as `, template, `.${parts}`];
    }
    case 'checkDigit':
      return [
        `It has ${formatCount(rule.length, 'check digit')} (${ALGORITHM_NAMES[rule.algorithm]}), to catch typing mistakes.`,
      ];
    case 'values':
      if (valuesRule !== undefined) return [valuesRule];
      return [
        rule.values.length > 100
          ? `One of ${rule.values.length} standard codes.`
          : `One of ${joinWords(rule.values, 'or')}.`,
      ];
    case 'version':
      return [`Of version ${joinWords(rule.versions.map(String), 'or')}.`];
    case 'countries':
      return [`An account in ${joinWords(rule.countries, 'or')}.`];
    case 'regions':
      return [`A number in ${joinWords(rule.regions, 'or')}.`];
    case 'scale':
      return [rule.scale === 0 ? 'No decimals.' : `At most ${formatCount(rule.scale, 'decimal place')}.`];
    case 'precision':
      return [wording.describePrecision(rule.precision)];
    case 'step':
      return [`In steps of ${wording.formatStep(rule.step)}.`];
    case 'currencies':
      return [`In ${joinWords(rule.currencies, 'or')}.`];
    case 'withdrawn':
      return ['Not in a currency that has been withdrawn.'];
    case 'units':
    case 'unit':
    case 'per':
      return [describeUnits(rule)];
    case 'notPast':
    case 'notFuture': {
      const tolerance = rule.tolerance === undefined ? '' : `more than ${describeDuration(rule.tolerance)} `;
      const zone = wording.describeClockZone?.(settings) ?? '';
      return [
        `Not ${tolerance}in the ${rule.kind === 'notPast' ? 'past' : 'future'} when it is entered${zone}.`,
      ];
    }
    case 'fixed':
      return ['Only hours, minutes and seconds.'];
    case 'named':
      return ['The name of a place, and not an offset from UTC.'];
    case 'zones':
      return [`One of ${joinWords(rule.zones, 'or')}.`];
    case 'check':
      return [rule.message];
  }
}

/** Describes the domain's rules, including inherited ones. A rule is left out if another rule makes it redundant. */
export function describeRules(domain: Domain): Phrase[] {
  const { descriptor } = domain;
  const { rules, settings, form } = descriptor;
  const { defaultScaleRule } = FORM_WORDING[form];
  const min = Math.max(0, ...rulesOf(descriptor, 'minLength').map((rule) => rule.min));
  const max = Math.min(...rulesOf(descriptor, 'maxLength').map((rule) => rule.max));
  const isRedundant = (rule: Rule, other: Rule, isLater: boolean): boolean =>
    isBound(rule)
      ? isRedundantBound(domain, rule, other, isLater)
      : isLater && rule.kind === other.kind && OVERRIDING_KINDS.includes(rule.kind);
  const effectiveRules = rules.filter(
    (rule, index) => !rules.some((other, otherIndex) => isRedundant(rule, other, otherIndex > index)),
  );
  const phrases = [
    min > 0 || max < Infinity ? [`${capitalise(describeCount({ min, max }, 'character'))}.`] : [],
    ...effectiveRules.map((rule) => describeRule(domain, rule)),
    settings.schemes
      ? [
          `It starts with ${joinWords(
            settings.schemes.map((scheme) => `“${scheme}:”`),
            'or',
          )}.`,
        ]
      : [],
    defaultScaleRule !== undefined && settings.scale === undefined ? [defaultScaleRule] : [],
    settings.ends ? [`It must ${settings.ends === '[]' ? 'not end before' : 'end after'} it starts.`] : [],
    descriptor.nullable ? [] : ['No attribute of this domain may be set to no value.'],
  ];
  return [
    ...new Map(
      phrases.filter(({ length }) => length > 0).map((each) => [JSON.stringify(each), each]),
    ).values(),
  ];
}
