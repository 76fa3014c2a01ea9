import { runCheck } from '../../domain/declare/checks.js';
import type { RuleOf } from '../../domain/descriptor.js';
import { invalidFormat, invalidType, operationNotAllowed } from '../../domain/errors/issues.js';
import type { Constraint } from '../../domain/declare/kind.js';
import type { CheckDigitAlgorithm } from '../../domain/rules/text.js';
import { CHECK_DIGIT_ALGORITHMS, type CheckDigit } from './check-digit-algorithms.js';
import { normalise } from './normalise.js';
import type { TextDeclaration, TextDefinition } from './text-options.js';
import type { Text } from './text.js';

/** Returns the check digit for the text before it, or `undefined` if that text cannot have one. */
type Compute = (payload: string) => string | number | undefined;

/**
 * The name of a check digit algorithm, or your own function. `length` is the number of check characters, 1 by default.
 * `sql` is the same test as an SQL condition on `VALUE`.
 */
export type CheckDigitOption =
  | CheckDigitAlgorithm
  | Compute
  | { readonly compute: Compute; readonly length?: number; readonly sql?: string };

export const CHECK_DIGIT_REQUIREMENT = 'must have the right check digit: look for a mistyped character';

function createCustomAlgorithm(compute: Compute, length: number): CheckDigit {
  return {
    length,
    compute(payload) {
      let check: unknown;
      // An error from the user's function is discarded: it may quote the payload, which a child domain may mask.
      runCheck('checkDigit', () => (check = compute(payload)), true);
      if (typeof check === 'number' && Number.isInteger(check) && check >= 0) {
        check = String(check).padStart(length, '0');
      }
      return typeof check === 'string' && check.length === length ? check : undefined;
    },
  };
}

function readCheckDigitOption(
  option: unknown,
  declaration: TextDeclaration,
): [CheckDigit, RuleOf<'checkDigit'>] {
  if (typeof option === 'string') {
    const algorithm = declaration.readChoice(
      option,
      Object.keys(CHECK_DIGIT_ALGORITHMS) as CheckDigitAlgorithm[],
    );
    return [
      CHECK_DIGIT_ALGORITHMS[algorithm],
      { kind: 'checkDigit', algorithm, length: CHECK_DIGIT_ALGORITHMS[algorithm].length },
    ];
  }
  const spec =
    typeof option === 'function'
      ? { compute: option }
      : declaration.readObject(option, ['compute', 'length', 'sql']);
  if (typeof spec.compute !== 'function') throw declaration.optionError('needs a compute function');
  const length = declaration.readCount(spec.length ?? 1, 1, 16);
  const sql = spec.sql === undefined ? {} : { sql: declaration.readText(spec.sql) };
  return [
    createCustomAlgorithm(spec.compute as Compute, length),
    { kind: 'checkDigit', algorithm: 'custom', length, ...sql },
  ];
}

/** Reads the `checkDigit` option. The check digit is tested only if the text passes the rules declared before it. */
export function declareCheckDigit(option: unknown, declaration: TextDeclaration): void {
  if (declaration.state.checkDigit) throw declaration.optionError('is set by its parent');
  const [algorithm, rule] = readCheckDigitOption(option, declaration);
  const { length } = algorithm;
  const earlierConstraints: Constraint<Text>[] = declaration.constraints.filter(
    ({ stage }) => stage === 'rule',
  );
  declaration.state.checkDigit = algorithm;
  declaration.addRule(rule, CHECK_DIGIT_REQUIREMENT, (value) => {
    if (!earlierConstraints.every((constraint) => constraint.test(value))) return true;
    const text = value.reveal();
    return text.length > length && algorithm.compute(text.slice(0, -length)) === text.slice(-length);
  });
}

/** Returns the normalised payload and its check digit. Throws `DomainError`. */
export function computeCheckDigit(
  { name, state }: TextDefinition,
  input: unknown,
): [payload: string, check: string] {
  if (state.checkDigit === undefined) {
    throw operationNotAllowed(name, 'checkDigit', 'Its values do not end in a check digit.');
  }
  if (typeof input !== 'string') throw invalidType(name, 'text', input);
  const payload = normalise(name, input, state);
  const check = payload === '' ? undefined : state.checkDigit.compute(payload);
  if (check === undefined) {
    throw invalidFormat(
      name,
      'payload',
      'has no check digit for this text: give its digits with no separators',
    );
  }
  return [payload, check];
}
