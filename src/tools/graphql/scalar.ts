import { GraphQLScalarType, specifiedScalarTypes } from 'graphql';
import { isDomain } from '../../domain/brand.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Domain, ValueOf, WireOf } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { parseLiteral, parseValue } from './input.js';
import { serialize } from './output.js';
import { requireGraphqlVersion } from './version.js';

export interface ScalarOptions {
  /** The scalar's name in the schema. The default is the domain's name. */
  readonly name?: string | undefined;
  /** `'text'`: the output is canonical text, such as `12.50 EUR`. graphql 16 cannot print an object as a default. */
  readonly wire?: 'text' | undefined;
}

/** The scalars of each domain, by their options. A schema refuses two types with the same name. */
const scalars = new WeakMap<Domain, Map<string, GraphQLScalarType>>();

/**
 * The GraphQL scalar for a domain. The same domain and options always give the same object.
 * @throws `DomainError` if GraphQL does not allow the name, or if the installed graphql is not supported.
 * @example `@Field(() => scalarOf(Email))`
 */
export function scalarOf<D extends Domain>(
  domain: D,
  options?: ScalarOptions & { readonly wire?: undefined },
): GraphQLScalarType<ValueOf<D>, WireOf<Extract<ValueOf<D>, DomainValue>>>;
export function scalarOf<D extends Domain>(
  domain: D,
  options: ScalarOptions & { readonly wire: 'text' },
): GraphQLScalarType<ValueOf<D>, string>;
export function scalarOf<D extends Domain>(domain: D, options?: ScalarOptions): GraphQLScalarType<ValueOf<D>>;
export function scalarOf(domain: Domain, options: ScalarOptions = {}): GraphQLScalarType {
  requireGraphqlVersion();
  if (!isDomain(domain)) throw invalidArgument('scalarOf', 'needs a domain class, such as Email');
  checkOptions(options);
  const { name = domain.descriptor.name, wire } = options;
  checkName(name, domain);

  const known = scalars.get(domain) ?? new Map<string, GraphQLScalarType>();
  const key = `${name} ${wire ?? ''}`;
  const scalar =
    known.get(key) ??
    new GraphQLScalarType({
      name,
      description: domain.descriptor.description,
      serialize: (result) => serialize(domain, result, wire),
      parseValue: (input) => parseValue(domain, input),
      // Not `coerceInputLiteral` of graphql 17: validation gives it `{ amount: $a }` as `{}`, which is invalid.
      parseLiteral: (node, variables) => parseLiteral(domain, node, variables ?? undefined),
    });
  scalars.set(domain, known.set(key, scalar));
  return scalar;
}

function checkOptions(options: unknown): void {
  if (!isRecord(options))
    throw invalidArgument('scalarOf', "takes its options as an object: { name: 'Code' }");
  const unknown = Object.keys(options).find((key) => key !== 'name' && key !== 'wire');
  if (unknown !== undefined)
    throw invalidArgument('scalarOf', `has no option ${unknown}, only name and wire`);
  if (options.wire !== undefined && options.wire !== 'text')
    throw invalidArgument('scalarOf', "takes only 'text' for the option wire");
}

function checkName(name: unknown, { descriptor }: Domain): void {
  const refuse = (problem: string): Error =>
    invalidArgument(
      'scalarOf',
      `cannot use the name ${String(name)}: ${problem}. Write scalarOf(${descriptor.name}, { name: 'AnotherName' })`,
    );
  if (typeof name !== 'string' || !/^(?!__)[A-Za-z_]\w*$/.test(name))
    throw refuse('a GraphQL name has only A-Z, a-z, 0-9 and _, and does not start with a digit or __');
  if (specifiedScalarTypes.some((scalar) => scalar.name === name))
    throw refuse('GraphQL has a built-in scalar with that name');
}
