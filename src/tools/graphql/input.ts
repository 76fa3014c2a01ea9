import { type GraphQLError, type ValueNode, versionInfo } from 'graphql';
import { isMasked } from '../../domain/descriptor.js';
import { tryRead } from '../../domain/errors/error.js';
import { read } from '../../domain/read.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { inputError, preventQuoting } from './errors.js';
import { hasVariables, literalToData, type Variables } from './literal.js';

/** The result for a literal whose variables are not known yet. Validation only needs something that is defined. */
const NOT_READ_YET = Symbol('a literal that needs its variables');

/**
 * When a literal fails during execution, graphql 17 drops the error. To get it back, it parses the literal again at
 * once, but without the variables. This keeps the error for that second call.
 */
const droppedErrors = new WeakMap<ValueNode, GraphQLError>();

/** Reads the JSON of a variable. Throws `GraphQLError`. */
export function parseValue(domain: Domain, input: unknown): DomainValue {
  const result = tryRead(() => read(domain, input));
  if (result.success) return result.value;
  const error = inputError(result.issues);
  throw versionInfo.major === 16 && isMasked(domain.descriptor) ? preventQuoting(error) : error;
}

/** Reads a literal in the text of a query. `variables` is undefined during validation. Throws `GraphQLError`. */
export function parseLiteral(domain: Domain, node: ValueNode, variables: Variables | undefined): unknown {
  const { descriptor } = domain;
  if (variables === undefined && hasVariables(node)) {
    const dropped = droppedErrors.get(node);
    droppedErrors.delete(node);
    if (dropped !== undefined) throw dropped;
    return NOT_READ_YET;
  }
  const result = tryRead(() => read(domain, literalToData(node, descriptor, variables ?? {})));
  if (result.success) return result.value;
  // An error that has a node prints that line of the query in its `toString`.
  const error = inputError(result.issues, isMasked(descriptor) ? undefined : node);
  if (versionInfo.major > 16 && hasVariables(node)) {
    droppedErrors.set(node, error);
    // Servers cache a parsed query, so the error must not be left for another request.
    queueMicrotask(() => droppedErrors.delete(node));
  }
  throw error;
}
