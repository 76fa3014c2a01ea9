import { DomainError, type Issue } from '../../domain/errors/error.js';
import { required } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { notNullCheckName, temporaryCheckName } from './types/names.js';
import { type TypeOptions, validateTypeOptions } from './options.js';
import { qualifiedName } from './sql/quote.js';
import type { Condition } from './rules/condition.js';
import { enumConditions } from './rules/text.js';
import { baseChainOf } from './types/schema.js';
import { type WantedType, buildWantedSchema } from './types/wanted.js';

type ErrorFields = Readonly<Record<string, unknown>>;

/** Finds the error that the server sent. An ORM wraps it in an error of its own. */
function findServerError(thrown: unknown): ErrorFields | undefined {
  const errors = new Set([thrown]);
  for (const error of errors) {
    if (typeof error !== 'object' || error === null) continue;
    const fields = error as ErrorFields;
    if (['23514', '23502', '22P02'].includes(fields.code as string)) return fields;
    errors.add(fields.driverError).add(fields.cause);
  }
  return undefined;
}

/**
 * Returns the issue for a value that an enum type rejected. Only the message names the type. The rest of the message
 * quotes the value, and must not be searched.
 */
function rejectedLabelIssue(
  { routine, message }: ErrorFields,
  types: readonly WantedType[],
): Issue | undefined {
  const name = /([^\s".]+|"[^"]+")\s?: /.exec(String(message))?.[1]?.replaceAll('"', '');
  const type =
    routine === 'enum_in' ? types.find((each) => each.kind === 'enum' && each.name === name) : undefined;
  return (
    type && (enumConditions(type.domain, 'VALUE', 'code')[0] as Condition).issue(type.domain.descriptor.name)
  );
}

/**
 * Converts a database error to the `DomainError` that the domain would have thrown for the rejected value. Returns
 * `undefined` if the error does not come from one of these domains. The result has no `cause`, because the driver's
 * error can contain the value.
 */
export function violationOf(
  error: unknown,
  domains: readonly Domain[],
  options: TypeOptions = {},
): DomainError | undefined {
  validateTypeOptions(domains, options);
  const fields = findServerError(error);
  if (fields === undefined) return undefined;
  const { types } = buildWantedSchema(domains, options);
  if (fields.code === '22P02') {
    const issue = rejectedLabelIssue(fields, [...types.values()]);
    return issue && new DomainError([issue]);
  }
  // The second name of each field is the one that postgres.js uses.
  const schema = fields.schema ?? fields.schema_name;
  const name = fields.dataType ?? fields.data_type_name;
  const constraint = fields.constraint ?? fields.constraint_name;
  const type =
    typeof schema === 'string' && typeof name === 'string'
      ? types.get(qualifiedName({ schema, name }))
      : undefined;
  if (type === undefined) return undefined;
  const domain = type.domain.descriptor.name;
  const chain = baseChainOf(type, types);
  if (fields.code === '23502' || chain.some((each) => notNullCheckName(each) === constraint))
    return required(domain);
  const check = chain
    .flatMap((each) => (each.kind === 'domain' ? each.checks : []))
    .find((each) => each.name === constraint || temporaryCheckName(each) === constraint);
  return check && new DomainError([check.issue(domain)]);
}
