// The errors that all folders share. No message or param, here or elsewhere, may contain the input.
import { type DomainError, createError } from './error.js';

/** Every copy of this package puts this key on its values, so an error can say that a value is from another copy. */
export const PACKAGE_MARK: unique symbol = Symbol.for('domain-values.value');

/** The value of `PACKAGE_MARK` in this copy of the package. */
export const THIS_COPY: unique symbol = Symbol('domain-values');

function isFromOtherCopy(input: unknown): boolean {
  return (
    typeof input === 'object' && input !== null && PACKAGE_MARK in input && input[PACKAGE_MARK] !== THIS_COPY
  );
}

function describeType(input: unknown): string {
  if (input === null || input === undefined) return String(input);
  if (Array.isArray(input)) return 'a list';
  if (typeof input !== 'object') return `a ${typeof input}`;
  if (isFromOtherCopy(input)) return 'a value from another copy of domain-values';
  return PACKAGE_MARK in input ? 'a value of another domain' : 'an object';
}

/** The input has the wrong JavaScript type. `expected` completes "X must be ...". */
export function invalidType(domain: string, expected: string, input: unknown): DomainError {
  const received = describeType(input);
  return createError('invalid_type', `${domain} must be ${expected}, not ${received}.`, { domain, received });
}

/** The text cannot be parsed. `reason` is a stable name for the cause, and `problem` completes "X ...". */
export function invalidFormat(domain: string, reason: string, problem: string): DomainError {
  return createError('invalid_format', `${domain} ${problem}.`, { domain, reason });
}

/** Throws if the input is a value from another copy of the package, which this copy cannot read. */
export function rejectOtherCopy(domain: string, input: unknown): void {
  if (isFromOtherCopy(input)) throw invalidType(domain, 'plain data or a value', input);
}

export function required(domain: string): DomainError {
  return createError('required', `${domain} is required.`, { domain });
}

export function unknownKey(domain: string): DomainError {
  return createError('unknown_key', `${domain} does not take this key. Leave it out.`, { domain });
}

export function itemCount(domain: string, bound: 'min' | 'max', count: number): DomainError {
  const message = `${domain} must have at ${bound === 'min' ? 'least' : 'most'} ${count} item${count === 1 ? '' : 's'}.`;
  return createError(`${bound}_items`, message, { domain, [bound]: count });
}

export function limitExceeded(domain: string, limit: number, of: string): DomainError {
  return createError('limit_exceeded', `${domain} must have at most ${limit} ${of}.`, { domain, limit, of });
}

export function domainMismatch(expected: string, received: string): DomainError {
  const message = `Expected ${expected}, not ${received}: they are different domains.`;
  return createError('domain_mismatch', message, { expected, received });
}

export function unmaskingCast(expected: string, received: string): DomainError {
  const message = `${expected} would show what ${received} masks. If that is meant, pass value.reveal().`;
  return createError('domain_mismatch', message, { expected, received });
}

/** `advice` is a sentence that says what to write instead. */
export function operationNotAllowed(domain: string, operation: string, advice: string): DomainError {
  const message = `${domain} does not allow ${operation}. ${advice}`;
  return createError('operation_not_allowed', message, { domain, operation });
}

/** The program passed a wrong argument. `problem` completes "<argument> ...". */
export function invalidArgument(argument: string, problem: string): DomainError {
  return createError('invalid_argument', `${argument} ${problem}.`, { argument });
}

export function invalidDeclaration(domain: string, problem: string): DomainError {
  return createError('invalid_declaration', `Cannot declare ${domain}: ${problem}.`, { domain });
}

/** `ways` completes "Use ...". */
export function guardedConstructor(
  domain: string,
  ways = `${domain}.of(...) or ${domain}.parse(...); on a property, use @DomainField(${domain}); on a Nest parameter, use DomainPipe in place of ValidationPipe`,
): DomainError {
  return createError('guarded_constructor', `${domain} is not made with new. Use ${ways}.`, { domain });
}

export function copiedValue(): DomainError {
  return invalidArgument(
    'A copy of a value',
    'is not a value. Values are immutable: share them, and do not clone them',
  );
}

export function detachedStatic(): DomainError {
  return invalidArgument('A static method', 'needs its domain: write (x) => Code.parse(x), not Code.parse');
}

/** Joins items for a message. Only the first 12 are named. */
export function formatList(items: readonly (string | number)[]): string {
  return items.length > 12
    ? `${items.slice(0, 12).join(', ')} and ${items.length - 12} more`
    : items.join(', ');
}
