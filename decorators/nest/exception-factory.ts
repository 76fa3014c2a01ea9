import { ValidationPipe } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import { invalidArgument } from '../../src/domain/errors/issues.js';

export type ExceptionFactory = (errors: ValidationError[]) => unknown;

/** The options that `DomainPipe` shares with Nest's `ValidationPipe`. Either one replaces the `DomainProblem`. */
export interface ExceptionOptions {
  /**
   * Returns the exception to throw for invalid input, or a promise of it. It receives class-validator's errors, without
   * `value` and `target`.
   */
  readonly exceptionFactory?: ExceptionFactory | undefined;
  /**
   * Answers with this status and Nest's default body, `{ statusCode, message, error }`. It is ignored if there is an
   * `exceptionFactory`.
   */
  readonly errorHttpStatusCode?: number | undefined;
}

/** Returns the factory that the options ask for, or `undefined` if they ask for none. */
export function exceptionFactoryOf(options: ExceptionOptions): ExceptionFactory | undefined {
  const { exceptionFactory, errorHttpStatusCode } = options;
  if (exceptionFactory !== undefined && typeof exceptionFactory !== 'function')
    throw invalidArgument('exceptionFactory', 'must be a function');
  if (exceptionFactory !== undefined || errorHttpStatusCode === undefined) return exceptionFactory;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- The status is checked below.
  const factory = new ValidationPipe({ errorHttpStatusCode }).createExceptionFactory();
  try {
    // Nest would notice a wrong status only at the first invalid request.
    factory([]);
  } catch {
    throw invalidArgument(
      'errorHttpStatusCode',
      'must be an error status that Nest knows, such as 400 or 422',
    );
  }
  return factory;
}
