import type { Declaration } from './declaration.js';
import { isMasked, rulesOf } from '../descriptor.js';
import { definitionOf } from '../brand.js';
import { DomainError, isProgramError } from '../errors/error.js';
import type { DomainValue } from '../value.js';

/** Reads the `checks` option: the user's own rules, by name. */
export function declareChecks<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): void {
  for (const [name, check] of Object.entries(declaration.readObject(option))) {
    declaration.option = `checks.${name}`;
    const { test, message, sql, path } = declaration.readObject(check, ['test', 'message', 'sql', 'path']);
    if (typeof test !== 'function' || typeof message !== 'string') {
      throw declaration.optionError('needs a test function and a message');
    }
    if (rulesOf(declaration, 'check').some((inherited) => inherited.name === name)) {
      throw declaration.optionError('is the name of a check of its parent: choose another');
    }
    const rule = {
      kind: 'check',
      name,
      message,
      ...(sql !== undefined && { sql: declaration.readText(sql) }),
      ...(path !== undefined && {
        path: declaration.readChoice(path, Object.keys(declaration.settings.parts ?? {})),
      }),
    } as const;
    const passes = (value: V): boolean =>
      runCheck(name, () => (test as (value: V) => unknown)(value), isMasked(definitionOf(value).descriptor));
    declaration.addRule(rule, message, passes, 'check');
  }
}

/** These errors mean that the check itself is wrong, because no input could avoid them. */
const MISUSES = ['invalid_type', 'domain_mismatch', 'operation_not_allowed', 'rounding_required'];

/**
 * Runs a check that the user wrote. If the input makes an operation impossible, such as comparing two currencies, the
 * check fails. Any other error, or a promise, is a mistake in the program and is reported as `faulty_check`. For a
 * masked value the original error is dropped, because it may contain the secret.
 */
export function runCheck(name: string, test: () => unknown, masked: boolean): boolean {
  let cause: unknown;
  try {
    const result = test();
    if (!(result instanceof Promise)) return Boolean(result);
    result.catch(() => undefined);
  } catch (thrown) {
    if (thrown instanceof DomainError && !isProgramError(thrown.code) && !MISUSES.includes(thrown.code))
      return false;
    cause = thrown;
  }
  const message = `The check ${name} threw, or is async. It must return true or false.`;
  const issue = { code: 'faulty_check', path: [], message, params: { name } };
  throw new DomainError([issue], masked || cause === undefined ? undefined : { cause });
}
