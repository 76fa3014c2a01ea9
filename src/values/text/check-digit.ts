import { runCheck } from '../../domain/declare/checks.js';
import type { RuleOf } from '../../domain/descriptor.js';
import { invalidFormat, invalidType, operationNotAllowed } from '../../domain/errors/issues.js';
import type { Constraint } from '../../domain/declare/kind.js';
import type { CheckDigitAlgorithm } from '../../domain/rules/text.js';
import { ALGORITHMS, type CheckDigit } from './check-digit-algorithms.js';
import { normalise } from './normalise.js';
import type { TextDeclaration, TextDefinition } from './text-options.js';
import type { Text } from './text.js';

/** Gives the check digit of the text before it, or `undefined` if that text can have none. */
type Compute = (payload: string) => string | number | undefined;

/** An algorithm's name, or your own. `length` is 1 by default, and `sql` is the same condition on `VALUE`. */
export type CheckDigitOption =
  | CheckDigitAlgorithm
  | Compute
  | { readonly compute: Compute; readonly length?: number; readonly sql?: string };

export const WRONG_CHECK_DIGIT = 'must have the right check digit: look for a mistyped character';

function custom(compute: Compute, length: number): CheckDigit {
  return {
    length,
    compute(payload) {
      let check: unknown;
      // What the function throws may quote the payload, and a child may mask that, so it is never kept.
      runCheck('checkDigit', () => (check = compute(payload)), true);
      if (typeof check === 'number' && Number.isInteger(check) && check >= 0) {
        check = String(check).padStart(length, '0');
      }
      return typeof check === 'string' && check.length === length ? check : undefined;
    },
  };
}

function readOption(option: unknown, declaration: TextDeclaration): [CheckDigit, RuleOf<'checkDigit'>] {
  if (typeof option === 'string') {
    const algorithm = declaration.readChoice(option, Object.keys(ALGORITHMS) as CheckDigitAlgorithm[]);
    return [ALGORITHMS[algorithm], { kind: 'checkDigit', algorithm, length: ALGORITHMS[algorithm].length }];
  }
  const given =
    typeof option === 'function'
      ? { compute: option }
      : declaration.readObject(option, ['compute', 'length', 'sql']);
  if (typeof given.compute !== 'function') throw declaration.optionError('needs a compute function');
  const length = declaration.readCount(given.length ?? 1, 1, 16);
  const sql = given.sql === undefined ? {} : { sql: declaration.readText(given.sql) };
  return [
    custom(given.compute as Compute, length),
    { kind: 'checkDigit', algorithm: 'custom', length, ...sql },
  ];
}

/** Reads the `checkDigit` option. The digit is judged only in a text that keeps the rules before it. */
export function declareCheckDigit(option: unknown, declaration: TextDeclaration): void {
  if (declaration.state.checkDigit) throw declaration.optionError('is set by its parent');
  const [algorithm, rule] = readOption(option, declaration);
  const { length } = algorithm;
  const earlier: Constraint<Text>[] = declaration.constraints.filter(({ stage }) => stage === 'rule');
  declaration.state.checkDigit = algorithm;
  declaration.addRule(rule, WRONG_CHECK_DIGIT, (value) => {
    if (!earlier.every((constraint) => constraint.test(value))) return true;
    const text = value.reveal();
    return text.length > length && algorithm.compute(text.slice(0, -length)) === text.slice(-length);
  });
}

/** A payload, normalised, and its check digit. Throws `DomainError`. */
export function completed({ name, state }: TextDefinition, input: unknown): [payload: string, check: string] {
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
