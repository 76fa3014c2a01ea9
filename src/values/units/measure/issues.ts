import { type DomainError, createError } from '../../../domain/errors/error.js';
import { invalidFormat } from '../../../domain/errors/issues.js';

export function unknownCurrency(domain: string): DomainError {
  const message = `${domain} must have an ISO 4217 code in capitals, such as USD, or a custom currency that its domain lists.`;
  return createError('unknown_currency', message, { domain });
}

export function unknownUnit(domain: string): DomainError {
  const message = `${domain} must have a built-in unit, such as kg or h, or a custom one that its domain lists.`;
  return createError('unknown_unit', message, { domain });
}

/** The error for input that has the right type, but is not written like `example`. */
export function wrongLayout(domain: string, example: string): DomainError {
  return invalidFormat(domain, 'shape', `must be written like ${example}`);
}

export function ambiguousSlash(domain: string): DomainError {
  const problem = 'must be written like "1.1684 USD per EUR": people read a slash in opposite ways';
  return invalidFormat(domain, 'slash', problem);
}

export function missingUnit(domain: string, missing: 'currency' | 'unit'): DomainError {
  return invalidFormat(domain, `missing_${missing}`, `must name its ${missing}`);
}

export function ambiguousSymbol(domain: string): DomainError {
  return invalidFormat(
    domain,
    'ambiguous_symbol',
    'has a symbol with several meanings: write the code, such as USD',
  );
}

export function missingRate(from: string, to: string): DomainError {
  const message = `The table has no rate from ${from} to ${to}: not directly, backwards or through its base.`;
  return createError('missing_rate', message, { from, to });
}
