import { GraphQLError, type ValueNode } from 'graphql';
import { DomainError, isProgramError, type Issue } from '../../domain/errors/error.js';

/** The error for an input that was rejected. A mistake in the program, such as a check that throws, is the server's. */
export function inputError(issues: readonly Issue[], node?: ValueNode): GraphQLError {
  const isServerFault = issues.some(({ code }) => isProgramError(code));
  return toGraphqlError(issues, isServerFault ? 'INTERNAL_SERVER_ERROR' : 'BAD_USER_INPUT', node);
}

/** The error for a resolver's result that is not valid in the field's domain. */
export function outputError(issues: readonly Issue[]): GraphQLError {
  return toGraphqlError(issues, 'INTERNAL_SERVER_ERROR');
}

function toGraphqlError(issues: readonly Issue[], code: string, node?: ValueNode): GraphQLError {
  const extensions = { code, issues };
  // Early versions of graphql 16 replace a variable's error, and keep only the extensions of its `originalError`.
  const originalError = Object.assign(new DomainError(issues), { extensions });
  return new GraphQLError(originalError.message, { nodes: node ?? null, originalError, extensions });
}

/**
 * Stops graphql 16 from quoting a rejected variable. It catches a scalar's error, and reports a new one with the text
 * `got invalid value "4111..."; ` + `error.message`. No option turns that off. But if building that text throws,
 * `getVariableValues` reports what was thrown, unchanged. So the first read of `message` throws the error itself.
 */
export function preventQuoting(error: GraphQLError): GraphQLError {
  const { message } = error;
  return Object.defineProperty(error, 'message', {
    get(): never {
      Object.defineProperty(error, 'message', { value: message, writable: true });
      throw error;
    },
  });
}
