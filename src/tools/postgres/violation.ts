import { DomainError, type Issue } from '../../domain/errors/error.js';
import { required } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { notNullName, stagedName } from './types/names.js';
import { type TypeOptions, verifyOptions } from './options.js';
import { qualified } from './sql/quote.js';
import type { Condition } from './rules/condition.js';
import { enumConditions } from './rules/text.js';
import { lineOf } from './types/schema.js';
import { type WantedType, wantedTypes } from './types/wanted.js';

type Fields = Readonly<Record<string, unknown>>;

/** The error that the server sent, which an ORM wraps in one of its own. */
function serverError(thrown: unknown): Fields | undefined {
  const errors = new Set([thrown]);
  for (const error of errors) {
    if (typeof error !== 'object' || error === null) continue;
    const fields = error as Fields;
    if (['23514', '23502', '22P02'].includes(fields.code as string)) return fields;
    errors.add(fields.driverError).add(fields.cause);
  }
  return undefined;
}

/** Only the message names the type. It goes on to quote the value, which must not be searched. */
function refusedLabel({ routine, message }: Fields, types: readonly WantedType[]): Issue | undefined {
  const name = /([^\s".]+|"[^"]+")\s?: /.exec(String(message))?.[1]?.replaceAll('"', '');
  const type =
    routine === 'enum_in' ? types.find((each) => each.kind === 'enum' && each.name === name) : undefined;
  return (
    type && (enumConditions(type.domain, 'VALUE', 'code')[0] as Condition).issue(type.domain.descriptor.name)
  );
}

/**
 * The error that a class would have thrown for the value that the database refused, or `undefined` if the error
 * is not from one of these domains. It has no `cause`, since the driver's error can hold the value.
 */
export function violationOf(
  error: unknown,
  domains: readonly Domain[],
  options: TypeOptions = {},
): DomainError | undefined {
  verifyOptions(domains, options);
  const fields = serverError(error);
  if (fields === undefined) return undefined;
  const { types } = wantedTypes(domains, options);
  if (fields.code === '22P02') {
    const issue = refusedLabel(fields, [...types.values()]);
    return issue && new DomainError([issue]);
  }
  // The second spelling of each field is that of postgres.js.
  const schema = fields.schema ?? fields.schema_name;
  const name = fields.dataType ?? fields.data_type_name;
  const constraint = fields.constraint ?? fields.constraint_name;
  const type =
    typeof schema === 'string' && typeof name === 'string'
      ? types.get(qualified({ schema, name }))
      : undefined;
  if (type === undefined) return undefined;
  const domain = type.domain.descriptor.name;
  const line = lineOf(type, types);
  if (fields.code === '23502' || line.some((each) => notNullName(each) === constraint))
    return required(domain);
  const check = line
    .flatMap((each) => (each.kind === 'domain' ? each.checks : []))
    .find((each) => each.name === constraint || stagedName(each) === constraint);
  return check && new DomainError([check.issue(domain)]);
}
