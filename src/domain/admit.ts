// The one way in: normalise, check, and only then hand out a frozen value.
import { definitionOf, isValue } from './brand.js';
import { DomainError, type Issue } from './errors/error.js';
import { domainMismatch, invalidType, limitExceeded, required, unmaskingCast } from './errors/issues.js';
import type { Constraint, Definition, Origin } from './declare/kind.js';
import { MAX_CHARACTERS } from './limits.js';
import { type ParseLocaleOptions, resolveLocale, unknownLocale } from './locale.js';
import { coversMask } from './mask.js';
import { frozen } from './declare/subclass.js';
import type { Domain } from './types.js';
import type { DomainValue } from './value.js';

/** Reads a wire form, canonical text or a value of a related domain. Throws `DomainError`. */
export function read<V extends DomainValue>(domain: Domain<V>, input: unknown, origin: Origin = 'input'): V {
  return readAs(definitionOf(domain), domain, input, origin);
}

/** As `read`, for a caller that has kept the domain's definition. */
export function readAs<V extends DomainValue>(
  definition: Definition<V>,
  domain: Domain<V>,
  input: unknown,
  origin: Origin,
): V {
  if (isValue(input)) {
    // A computed amount can be of a built-in class and yet carry a scale or a unit that the class can't read.
    const mayDiffer = definition.descriptor.builtIn && definition.kind.keptSettings !== undefined;
    if (input.constructor === (domain as unknown) && !mayDiffer) return input as V;
    input = cast(definition, input);
  }
  return admit(definition, definition.kind.read(domain, input, definition, origin), origin);
}

/** Reads what a person typed. Throws `DomainError`. */
export function readLocale<V extends DomainValue>(
  domain: Domain<V>,
  text: unknown,
  options: ParseLocaleOptions | undefined,
): V {
  const definition = definitionOf(domain);
  if (options?.locale === undefined) throw unknownLocale();
  const locale = resolveLocale(options.locale);
  if (typeof text !== 'string') throw invalidType(definition.name, 'text', text);
  if (definition.kind.readLocale === undefined) return read(domain, text);
  if (text.length > 2 * MAX_CHARACTERS) throw limitExceeded(definition.name, MAX_CHARACTERS, 'characters');
  return read(domain, definition.kind.readLocale(text, { ...options, locale }, definition));
}

/** Reads a declared default: an input, or a function that gives one. */
export function readDefault<V extends DomainValue>(domain: Domain<V>, declared: unknown): V {
  if (declared === undefined) throw required(definitionOf(domain).name);
  return read(domain, typeof declared === 'function' ? (declared as () => unknown)() : declared);
}

/** Freezes a candidate and checks its domain's rules. Throws `DomainError` with each that it breaks. */
export function admit<V extends DomainValue>(
  definition: Pick<Definition<V>, 'name' | 'constraints'>,
  candidate: V,
  origin: Origin = 'input',
): V {
  frozen(candidate);
  const { constraints } = definition;
  for (let index = 0; index < constraints.length; index++) {
    if (!keeps(constraints[index] as Constraint<V>, candidate, origin))
      throw refusalOf(definition.name, constraints.slice(index), candidate, origin);
  }
  return candidate;
}

function keeps<V>(constraint: Constraint<V>, candidate: V, origin: Origin): boolean {
  return (origin === 'stored' && constraint.stage === 'clock') || constraint.test(candidate);
}

/** The error for a candidate that has broken the first of these constraints. */
function refusalOf<V>(
  domain: string,
  constraints: readonly Constraint<V>[],
  candidate: V,
  origin: Origin,
): DomainError {
  const stage = constraints[0]?.stage;
  const isTested = (each: Constraint<V>): boolean =>
    stage !== 'gate' && (each.stage !== 'check' || stage === 'check');
  const broken = constraints.filter(
    (each, index) => index === 0 || (isTested(each) && !keeps(each, candidate, origin)),
  );
  // Where a child tightens its parent's rule, only the child's is worth reporting.
  const latest = new Map(broken.map((each) => [each.stage === 'check' ? each : each.rule.kind, each]));
  return new DomainError([...latest.values()].map((constraint) => brokenRule(domain, constraint)));
}

/** The issue for a rule that a value breaks. */
export function brokenRule(
  domain: string,
  { rule, demand }: Pick<Constraint<never>, 'rule' | 'demand'>,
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
  return { code, path: [], message: `${domain} ${demand}.`, params: { domain, ...params } };
}

/** The operand of a method, if it is of the receiver's family. Throws `DomainError` if not. */
export function relative<V extends DomainValue>(receiver: V, operand: unknown): V {
  const definition = definitionOf(receiver);
  if (!isValue(operand)) throw invalidType('The operand', `a value of ${definition.family.name}`, operand);
  const other = definitionOf(operand);
  if (other.family !== definition.family) throw domainMismatch(definition.name, other.name);
  return operand as V;
}

function cast<V extends DomainValue>(to: Definition<V>, value: DomainValue): unknown {
  const from = definitionOf(value);
  const isBare = ({ kind, descriptor }: Definition<V> | Definition): boolean =>
    kind.bare && descriptor.builtIn;
  const sameForm = to.kind.form === from.kind.form || to.kind.castsFrom?.includes(from.kind.form) === true;
  const related = to.family === from.family || (sameForm && (isBare(to) || isBare(from)));
  if (!related) throw domainMismatch(to.name, from.name);
  if (!coversMask(to.descriptor.mask, from.descriptor.mask)) throw unmaskingCast(to.name, from.name);
  return to.kind.cast === undefined ? value.reveal() : to.kind.cast(value);
}
