// The conditions on text: that it keeps its rules, and is as its class would have normalised it.
import { type Descriptor, type Rule, type RuleOf, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded, formatList } from '../../../domain/errors/issues.js';
import { MAX_CHARACTERS } from '../../../domain/limits.js';
import type { Mask } from '../../../domain/mask.js';
import type { Domain } from '../../../domain/types.js';
import { masksOf } from '../../../values/text/text-options.js';
import { bracketed, charactersOf, within } from '../pattern/character-set.js';
import { translate, type Translation } from '../pattern/translate.js';
import { about, literal } from '../sql/quote.js';
import { among, declarerOf, type Finding, type Named, ofRefusal, ofRule, reach } from './condition.js';

const MOST_MARKS = 100;

const patternOf = (rule: Rule & { pattern: string }): Translation =>
  translate(rule.pattern, 'flags' in rule ? rule.flags : 'u');

/** Such text needs none of the long lists of Unicode characters. */
function isAscii({ rules, settings: { formatPattern } }: Descriptor): boolean {
  return [
    ...rules.flatMap((rule) => ('pattern' in rule ? [patternOf(rule)] : [])),
    ...(formatPattern === undefined ? [] : [translate(formatPattern, 'u')]),
  ].some((each) => each.reason === undefined && each.isAscii);
}

function matching(named: Named, translation: Translation, text: string): Finding {
  if (translation.reason === undefined) return { ...named, sql: translation.matches(text) };
  return { key: named.key, reason: `The pattern has no translation: ${translation.reason}.` };
}

/** `upper()` follows the database's locale, and leaves ß alone. The letters that would change are listed instead. */
function inCase(domain: Domain, rule: RuleOf<'case'>, text: string): Finding {
  const changing = charactersOf(`\\p{Changes_When_${rule.case === 'upper' ? 'Upper' : 'Lower'}cased}`, 'u');
  const isPlain = isAscii(declarerOf(domain.descriptor, rule));
  const letters = bracketed(isPlain ? within(changing, 0, 0x7f) : changing);
  return {
    ...ofRule(domain, rule, `must be in ${rule.case} case`),
    sql: `${text} !~ ${literal(letters)}`,
    identity: isPlain ? undefined : `${text} is in ${rule.case} case`,
  };
}

function ruleCondition(domain: Domain, rule: Rule, text: string): Finding | [] {
  const named = ofRule(domain, rule);
  const length = `char_length(${text})`;
  switch (rule.kind) {
    case 'minLength':
      return { ...named, sql: `${length} >= ${rule.min}`, extent: reach(length, { min: String(rule.min) }) };
    case 'maxLength':
      return { ...named, sql: `${length} <= ${rule.max}`, extent: reach(length, { max: String(rule.max) }) };
    case 'case':
      return inCase(domain, rule, text);
    case 'values':
      return { ...named, ...among(text, rule.values) };
    case 'checkDigit':
      if (rule.sql !== undefined) return { ...named, sql: about(rule.sql, text) };
      return { key: named.key, reason: 'A check digit is enforced only if it is declared with sql.' };
    default:
      return 'pattern' in rule ? matching(named, patternOf(rule), text) : [];
  }
}

function isNoMask(mask: Mask, text: string): string {
  const hasMore = (hidden: string): string => `${hidden} !~ '^[*]+$'`;
  if (mask === 'all') return hasMore(text);
  if ('hideLast' in mask) return hasMore(`right(${text}, ${mask.hideLast})`);
  const hidden =
    'keepLast' in mask ? `left(${text}, -${mask.keepLast})` : `right(${text}, -${mask.keepFirst})`;
  return `${hasMore(text)} AND ${hasMore(hidden)}`;
}

function* formatConditions({ descriptor }: Domain, text: string): Generator<Finding> {
  const { format = 'text', formatPattern, formatExact, bbanPatterns } = descriptor.settings;
  if (formatPattern === undefined) return;
  const named = ofRefusal('format', (name) =>
    invalidFormat(name, 'syntax', `must be a valid ${format}, as it is stored`),
  );
  yield matching(named, translate(formatPattern, 'u'), text);
  if (bbanPatterns !== undefined) {
    const cases = Object.entries(bbanPatterns).map(
      ([country, pattern]) => `WHEN ${literal(country)} THEN ${literal(pattern)}`,
    );
    yield {
      ...ofRefusal('structure', (name) =>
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

function* normalForm({ descriptor }: Domain, text: string): Generator<Finding> {
  const { settings } = descriptor;
  const unnormal = (key: string, problem: string): Named =>
    ofRefusal(key, (name) => invalidFormat(name, 'stored_form', problem));
  const longest = Math.min(
    ...rulesOf(descriptor, 'maxLength').map(({ max }) => max),
    ...rulesOf(descriptor, 'layout').map(({ length }) => length),
  );
  if (longest === Infinity) {
    const length = `char_length(${text})`;
    yield {
      ...ofRefusal('limit', (name) => limitExceeded(name, MAX_CHARACTERS, 'characters')),
      sql: `${length} <= ${MAX_CHARACTERS}`,
      extent: reach(length, { max: String(MAX_CHARACTERS) }),
    };
  }
  if (settings.trim === true) {
    const space = bracketed(charactersOf('\\s', 'u'));
    yield {
      ...unnormal('trim', 'must be stored with no white space at its ends'),
      sql: `left(${text}, 1) || right(${text}, 1) !~ ${literal(space)}`,
    };
  }
  if (settings.normalize === true && !isAscii(descriptor)) {
    yield { ...unnormal('normalize', 'must be stored in NFC'), sql: `${text} IS NFC NORMALIZED` };
    if (longest > MOST_MARKS) {
      const run = `${bracketed(charactersOf('\\p{M}', 'u'))}{${MOST_MARKS + 1}}`;
      yield {
        ...ofRefusal('marks', (name) => limitExceeded(name, MOST_MARKS, 'combining marks in a row')),
        sql: `octet_length(${text}) - char_length(${text}) <= ${MOST_MARKS} OR ${text} !~ ${literal(run)}`,
        identity: `${text} has at most ${MOST_MARKS} marks in a row`,
      };
    }
  }
  for (const mask of masksOf(descriptor)) {
    const named = ofRefusal('mask', (name) =>
      invalidFormat(name, 'mask', 'must be the real value, not its mask'),
    );
    yield { ...named, sql: isNoMask(mask, text) };
  }
}

export function textConditions(domain: Domain, text: string): Finding[] {
  const regions = rulesOf(domain.descriptor, 'regions').length > 0;
  return [
    ...domain.descriptor.rules.flatMap((rule) => ruleCondition(domain, rule, text)),
    ...(regions ? [{ key: 'regions', reason: 'SQL tests the calling code, which regions can share.' }] : []),
    ...formatConditions(domain, text),
    ...normalForm(domain, text),
  ];
}

/** A column of type `uuid` sees to the syntax itself. */
export function uuidConditions(domain: Domain, uuid: string): Finding[] {
  return domain.descriptor.rules.flatMap((rule) => ruleCondition(domain, rule, `${uuid}::text`));
}

/** A column holds the codes of an enumeration, and JSON its values. */
export function enumConditions(domain: Domain, text: string, held: 'code' | 'value'): Finding[] {
  const choices = domain.descriptor.settings.choices ?? [];
  const values = choices.map(({ value }) => value);
  const named = ofRule(domain, { kind: 'values', values }, `must be one of ${formatList(values)}`);
  return [
    {
      ...named,
      ...among(
        text,
        choices.map((choice) => choice[held]),
      ),
    },
  ];
}

export function zoneConditions(domain: Domain, text: string): Finding[] {
  const { descriptor } = domain;
  const own = descriptor.rules.flatMap((rule): Finding | [] => {
    if (rule.kind === 'zones') return { ...ofRule(domain, rule), ...among(text, rule.zones) };
    return rule.kind === 'named' ? { ...ofRule(domain, rule), sql: `${text} !~ '^[+-]'` } : [];
  });
  if (rulesOf(descriptor, 'zones').length > 0) return own;
  const syntax = '^(UTC|[+-][0-2][0-9]:[0-5][0-9]|[A-Z][A-Za-z]*(/[A-Za-z0-9_+-]+){1,2})$';
  return [
    ...own,
    {
      ...ofRefusal('format', (name) =>
        invalidFormat(name, 'unknown_zone', 'must be an IANA name or an offset'),
      ),
      sql: `${text} ~ ${literal(syntax)}`,
    },
    { key: 'format', reason: "SQL tests the outline of a zone's name, not that it exists. List the zones." },
  ];
}
