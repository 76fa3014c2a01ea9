// Translates the rules of text domains, and tests that stored text is normalized as the domain would normalize it.
import { type Descriptor, type Rule, type RuleOf, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded, formatList } from '../../../domain/errors/issues.js';
import { MAX_CHARACTERS } from '../../../domain/limits.js';
import type { Mask } from '../../../domain/mask.js';
import type { Domain } from '../../../domain/types.js';
import { masksToReject } from '../../../values/text/text-options.js';
import { formatCharacterSet, findMatchingCharacters, sliceSet } from '../pattern/character-set.js';
import { translatePattern, type PatternTranslation } from '../pattern/translate.js';
import { substituteValue, quoteLiteral } from '../sql/quote.js';
import {
  inListSql,
  findDeclaringDomain,
  type RuleSql,
  type RuleLabel,
  labelError,
  labelRule,
  createExtent,
} from './condition.js';

const MAX_COMBINING_MARKS = 100;

const translateRulePattern = (rule: Rule & { pattern: string }): PatternTranslation =>
  translatePattern(rule.pattern, 'flags' in rule ? rule.flags : 'u');

/** Whether a pattern restricts the text to ASCII. If so, the SQL can leave out the long lists of Unicode characters. */
function allowsOnlyAscii({ rules, settings: { formatPattern } }: Descriptor): boolean {
  return [
    ...rules.flatMap((rule) => ('pattern' in rule ? [translateRulePattern(rule)] : [])),
    ...(formatPattern === undefined ? [] : [translatePattern(formatPattern, 'u')]),
  ].some((each) => each.reason === undefined && each.isAscii);
}

function patternCondition(label: RuleLabel, translation: PatternTranslation, text: string): RuleSql {
  if (translation.reason === undefined) return { ...label, sql: translation.matches(text) };
  return { key: label.key, reason: `The pattern has no translation: ${translation.reason}.` };
}

/**
 * Lists the letters that would change case, because `upper()` depends on the database's locale and does not change ß.
 */
function caseCondition(domain: Domain, rule: RuleOf<'case'>, text: string): RuleSql {
  const changing = findMatchingCharacters(
    `\\p{Changes_When_${rule.case === 'upper' ? 'Upper' : 'Lower'}cased}`,
    'u',
  );
  const isAsciiOnly = allowsOnlyAscii(findDeclaringDomain(domain.descriptor, rule));
  const letters = formatCharacterSet(isAsciiOnly ? sliceSet(changing, 0, 0x7f) : changing);
  return {
    ...labelRule(domain, rule, `must be in ${rule.case} case`),
    sql: `${text} !~ ${quoteLiteral(letters)}`,
    identity: isAsciiOnly ? undefined : `${text} is in ${rule.case} case`,
  };
}

function textRuleCondition(domain: Domain, rule: Rule, text: string): RuleSql | [] {
  const label = labelRule(domain, rule);
  const length = `char_length(${text})`;
  switch (rule.kind) {
    case 'minLength':
      return {
        ...label,
        sql: `${length} >= ${rule.min}`,
        extent: createExtent(length, { min: String(rule.min) }),
      };
    case 'maxLength':
      return {
        ...label,
        sql: `${length} <= ${rule.max}`,
        extent: createExtent(length, { max: String(rule.max) }),
      };
    case 'case':
      return caseCondition(domain, rule, text);
    case 'values':
      return { ...label, ...inListSql(text, rule.values) };
    case 'checkDigit':
      if (rule.sql !== undefined) return { ...label, sql: substituteValue(rule.sql, text) };
      return { key: label.key, reason: 'A check digit is enforced only if it is declared with sql.' };
    default:
      return 'pattern' in rule ? patternCondition(label, translateRulePattern(rule), text) : [];
  }
}

function notMaskSql(mask: Mask, text: string): string {
  const notAllStars = (hidden: string): string => `${hidden} !~ '^[*]+$'`;
  if (mask === 'all') return notAllStars(text);
  if ('hideLast' in mask) return notAllStars(`right(${text}, ${mask.hideLast})`);
  const hidden =
    'keepLast' in mask ? `left(${text}, -${mask.keepLast})` : `right(${text}, -${mask.keepFirst})`;
  return `${notAllStars(text)} AND ${notAllStars(hidden)}`;
}

function* formatConditions({ descriptor }: Domain, text: string): Generator<RuleSql> {
  const { format = 'text', formatPattern, formatExact, bbanPatterns } = descriptor.settings;
  if (formatPattern === undefined) return;
  const label = labelError('format', (name) =>
    invalidFormat(name, 'syntax', `must be a valid ${format}, as it is stored`),
  );
  yield patternCondition(label, translatePattern(formatPattern, 'u'), text);
  if (bbanPatterns !== undefined) {
    const cases = Object.entries(bbanPatterns).map(
      ([country, pattern]) => `WHEN ${quoteLiteral(country)} THEN ${quoteLiteral(pattern)}`,
    );
    yield {
      ...labelError('structure', (name) =>
        invalidFormat(name, 'structure', "must have its country's length and form"),
      ),
      sql: `substr(${text}, 5) ~ CASE left(${text}, 2) ${cases.join(' ')} ELSE '$.' END`,
    };
  } else if (formatExact !== true) {
    yield {
      key: 'format',
      reason: `SQL tests the outline of the ${format} format, and the class tests more.`,
    };
  }
}

function* normalizationConditions({ descriptor }: Domain, text: string): Generator<RuleSql> {
  const { settings } = descriptor;
  const labelStoredFormError = (key: string, problem: string): RuleLabel =>
    labelError(key, (name) => invalidFormat(name, 'stored_form', problem));
  const maxLength = Math.min(
    ...rulesOf(descriptor, 'maxLength').map(({ max }) => max),
    ...rulesOf(descriptor, 'layout').map(({ length }) => length),
  );
  if (maxLength === Infinity) {
    const length = `char_length(${text})`;
    yield {
      ...labelError('limit', (name) => limitExceeded(name, MAX_CHARACTERS, 'characters')),
      sql: `${length} <= ${MAX_CHARACTERS}`,
      extent: createExtent(length, { max: String(MAX_CHARACTERS) }),
    };
  }
  if (settings.trim === true) {
    const space = formatCharacterSet(findMatchingCharacters('\\s', 'u'));
    yield {
      ...labelStoredFormError('trim', 'must be stored with no white space at its ends'),
      sql: `left(${text}, 1) || right(${text}, 1) !~ ${quoteLiteral(space)}`,
    };
  }
  if (settings.normalize === true && !allowsOnlyAscii(descriptor)) {
    yield { ...labelStoredFormError('normalize', 'must be stored in NFC'), sql: `${text} IS NFC NORMALIZED` };
    if (maxLength > MAX_COMBINING_MARKS) {
      const run = `${formatCharacterSet(findMatchingCharacters('\\p{M}', 'u'))}{${MAX_COMBINING_MARKS + 1}}`;
      yield {
        ...labelError('marks', (name) =>
          limitExceeded(name, MAX_COMBINING_MARKS, 'combining marks in a row'),
        ),
        sql: `octet_length(${text}) - char_length(${text}) <= ${MAX_COMBINING_MARKS} OR ${text} !~ ${quoteLiteral(run)}`,
        identity: `${text} has at most ${MAX_COMBINING_MARKS} marks in a row`,
      };
    }
  }
  for (const mask of masksToReject(descriptor)) {
    const label = labelError('mask', (name) =>
      invalidFormat(name, 'mask', 'must be the real value, not its mask'),
    );
    yield { ...label, sql: notMaskSql(mask, text) };
  }
}

export function textConditions(domain: Domain, text: string): RuleSql[] {
  const regions = rulesOf(domain.descriptor, 'regions').length > 0;
  return [
    ...domain.descriptor.rules.flatMap((rule) => textRuleCondition(domain, rule, text)),
    ...(regions ? [{ key: 'regions', reason: 'SQL tests the calling code, which regions can share.' }] : []),
    ...formatConditions(domain, text),
    ...normalizationConditions(domain, text),
  ];
}

/** There is no condition for the syntax, because the `uuid` column type validates it. */
export function uuidConditions(domain: Domain, uuid: string): RuleSql[] {
  return domain.descriptor.rules.flatMap((rule) => textRuleCondition(domain, rule, `${uuid}::text`));
}

/** `key` selects what is stored: a column stores an enumeration's codes, and JSON stores its values. */
export function enumConditions(domain: Domain, text: string, key: 'code' | 'value'): RuleSql[] {
  const choices = domain.descriptor.settings.choices ?? [];
  const values = choices.map(({ value }) => value);
  const label = labelRule(domain, { kind: 'values', values }, `must be one of ${formatList(values)}`);
  return [
    {
      ...label,
      ...inListSql(
        text,
        choices.map((choice) => choice[key]),
      ),
    },
  ];
}

export function zoneConditions(domain: Domain, text: string): RuleSql[] {
  const { descriptor } = domain;
  const ruleConditions = descriptor.rules.flatMap((rule): RuleSql | [] => {
    if (rule.kind === 'zones') return { ...labelRule(domain, rule), ...inListSql(text, rule.zones) };
    return rule.kind === 'named' ? { ...labelRule(domain, rule), sql: `${text} !~ '^[+-]'` } : [];
  });
  if (rulesOf(descriptor, 'zones').length > 0) return ruleConditions;
  const syntax = '^(UTC|[+-][0-2][0-9]:[0-5][0-9]|[A-Z][A-Za-z]*(/[A-Za-z0-9_+-]+){1,2})$';
  return [
    ...ruleConditions,
    {
      ...labelError('format', (name) =>
        invalidFormat(name, 'unknown_zone', 'must be an IANA name or an offset'),
      ),
      sql: `${text} ~ ${quoteLiteral(syntax)}`,
    },
    { key: 'format', reason: "SQL tests the outline of a zone's name, not that it exists. List the zones." },
  ];
}
