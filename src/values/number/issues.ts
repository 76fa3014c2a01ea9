import { type DomainError, createError } from '../../domain/errors/error.js';
import { invalidFormat } from '../../domain/errors/issues.js';

export function notANumber(domain: string): DomainError {
  return invalidFormat(domain, 'number', 'must have a number in plain digits, with no group marks');
}

export function inexactNumber(domain: string): DomainError {
  const problem = 'was given a number of over 15 digits, which may already be wrong: send it as a string';
  return invalidFormat(domain, 'inexact_number', problem);
}

export function notWhole(domain: string): DomainError {
  return invalidFormat(domain, 'fraction', 'must be a whole number');
}

export function unsafeInteger(domain: string, advice: string): DomainError {
  const limit = Number.MAX_SAFE_INTEGER;
  return createError('limit_exceeded', `${domain} must be within ±${limit}. ${advice}`, {
    domain,
    limit,
    of: 'integer',
  });
}

export function ambiguousPercentage(domain: string): DomainError {
  return invalidFormat(
    domain,
    'percent_sign',
    'must have a percent sign, as in "8.25%": 0.5 could be 0.5% or 50%',
  );
}

export function tooManyDecimals(domain: string, scale: number): DomainError {
  const requirement = scale === 0 ? 'no decimals' : `at most ${scale} decimal${scale === 1 ? '' : 's'}`;
  return createError('scale', `${domain} must have ${requirement}.`, { domain, scale });
}

export function roundingRequired(advice = "Name a rounding mode, such as 'halfEven'."): DomainError {
  return createError('rounding_required', `The result is not exact. ${advice}`);
}

export function divisionByZero(): DomainError {
  return createError('division_by_zero', 'The divisor must not be zero.');
}

/** `expected` and `received` are names of units (`USD`) or of domains. `advice` is a full sentence. */
export function unitMismatch(expected: string, received: string, advice = ''): DomainError {
  return createError('unit_mismatch', `Expected ${expected}, not ${received}. ${advice}`.trim(), {
    expected,
    received,
  });
}
