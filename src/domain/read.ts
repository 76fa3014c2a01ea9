// Every value is created here: the input is normalised, then the value is frozen and validated.
import { definitionOf, isValue } from './brand.js';
import { DomainError, type Issue } from './errors/error.js';
import { domainMismatch, invalidType, limitExceeded, required, unmaskingCast } from './errors/issues.js';
import type { Constraint, Definition, Origin } from './declare/kind.js';
import { MAX_CHARACTERS } from './limits.js';
import { type ParseLocaleOptions, resolveLocale, unknownLocale } from './locale.js';
import { hidesAtLeast } from './mask.js';
import { freezeValue } from './declare/subclass.js';
import type { Domain } from './types.js';
import type { DomainValue } from './value.js';

/** Reads a wire form, canonical text or a value of a related domain. Throws `DomainError`. */
export function read<V extends DomainValue>(domain: Domain<V>, input: unknown, origin: Origin = 'input'): V {
  return readWithDefinition(definitionOf(domain), domain, input, origin);
}

/** The same as `read`, for a caller that already has the domain's definition. */
export function readWithDefinition<V extends DomainValue>(
  definition: Definition<V>,
  domain: Domain<V>,
  input: unknown,
  origin: Origin,
): V {
  if (isValue(input)) {
    // A computed amount has a built-in class, but may have a scale or a unit that this class rejects. Read it again.
    const mayDiffer = definition.descriptor.builtIn && definition.kind.resultSettings !== undefined;
    if (input.constructor === (domain as unknown) && !mayDiffer) return input as V;
    input = castValue(definition, input);
  }
  return freezeAndValidate(definition, definition.kind.read(domain, input, definition, origin), origin);
}

/** Reads text as a person writes it in a locale. Throws `DomainError`. */
export function readLocalized<V extends DomainValue>(
  domain: Domain<V>,
  text: unknown,
  options: ParseLocaleOptions | undefined,
): V {
  const definition = definitionOf(domain);
  if (options?.locale === undefined) throw unknownLocale();
  const locale = resolveLocale(options.locale);
  if (typeof text !== 'string') throw invalidType(definition.name, 'text', text);
  if (definition.kind.parseLocalized === undefined) return read(domain, text);
  if (text.length > 2 * MAX_CHARACTERS) throw limitExceeded(definition.name, MAX_CHARACTERS, 'characters');
  return read(domain, definition.kind.parseLocalized(text, { ...options, locale }, definition));
}

/** Reads a declared default, which is an input or a function that returns one. */
export function readDefault<V extends DomainValue>(domain: Domain<V>, declared: unknown): V {
  if (declared === undefined) throw required(definitionOf(domain).name);
  return read(domain, typeof declared === 'function' ? (declared as () => unknown)() : declared);
}

/** Freezes a new value and tests its domain's rules. Throws `DomainError` with every rule that fails. */
export function freezeAndValidate<V extends DomainValue>(
  definition: Pick<Definition<V>, 'name' | 'constraints'>,
  candidate: V,
  origin: Origin = 'input',
): V {
  freezeValue(candidate);
  const { constraints } = definition;
  for (let index = 0; index < constraints.length; index++) {
    if (!passes(constraints[index] as Constraint<V>, candidate, origin))
      throw validationError(definition.name, constraints.slice(index), candidate, origin);
  }
  return candidate;
}

function passes<V>(constraint: Constraint<V>, candidate: V, origin: Origin): boolean {
  return (origin === 'stored' && constraint.stage === 'clock') || constraint.test(candidate);
}

/** The error for a value that failed the first of these constraints. The others are tested here. */
function validationError<V>(
  domain: string,
  constraints: readonly Constraint<V>[],
  candidate: V,
  origin: Origin,
): DomainError {
  const stage = constraints[0]?.stage;
  const isTested = (each: Constraint<V>): boolean =>
    stage !== 'gate' && (each.stage !== 'check' || stage === 'check');
  const broken = constraints.filter(
    (each, index) => index === 0 || (isTested(each) && !passes(each, candidate, origin)),
  );
  return new DomainError(ruleIssues(domain, broken));
}

/** The issues for some rules. If a child has tightened a rule of its parent, only the child's rule is reported. */
export function ruleIssues<V>(domain: string, constraints: readonly Constraint<V>[]): Issue[] {
  const latest = new Map(constraints.map((each) => [each.stage === 'check' ? each : each.rule.kind, each]));
  return [...latest.values()].map((constraint) => ruleIssue(domain, constraint));
}

/** The issue for a rule that a value fails. */
export function ruleIssue(
  domain: string,
  { rule, requirement }: Pick<Constraint<never>, 'rule' | 'requirement'>,
): Issue {
  if (rule.kind === 'check') {
    return {
      code: 'check',
      path: rule.path === undefined ? [] : [rule.path],
      message: rule.message,
      params: { domain, name: rule.name },
    };
  }
  const { kind, ...params } = rule;
  const code = kind.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return { code, path: [], message: `${domain} ${requirement}.`, params: { domain, ...params } };
}

/** Returns the operand of a method. Throws `DomainError` unless it is in the same family as the receiver. */
export function requireSameFamily<V extends DomainValue>(receiver: V, operand: unknown): V {
  const definition = definitionOf(receiver);
  if (!isValue(operand)) throw invalidType('The operand', `a value of ${definition.family.name}`, operand);
  const other = definitionOf(operand);
  if (other.family !== definition.family) throw domainMismatch(definition.name, other.name);
  return operand as V;
}

function castValue<V extends DomainValue>(to: Definition<V>, value: DomainValue): unknown {
  const from = definitionOf(value);
  const isGeneralBuiltIn = ({ kind, descriptor }: Definition<V> | Definition): boolean =>
    kind.isGeneral && descriptor.builtIn;
  const sameForm = to.kind.form === from.kind.form || to.kind.castsFrom?.includes(from.kind.form) === true;
  const related = to.family === from.family || (sameForm && (isGeneralBuiltIn(to) || isGeneralBuiltIn(from)));
  if (!related) throw domainMismatch(to.name, from.name);
  if (!hidesAtLeast(to.descriptor.mask, from.descriptor.mask)) throw unmaskingCast(to.name, from.name);
  return to.kind.cast === undefined ? value.reveal() : to.kind.cast(value);
}
