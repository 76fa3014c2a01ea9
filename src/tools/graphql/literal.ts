// Turns a literal in the text of a query into the data that a domain reads.
import { Kind, type ValueNode } from 'graphql';
import type { Descriptor, FormTable } from '../../domain/descriptor.js';
import { createError, DomainError, type Path, prefixPaths } from '../../domain/errors/error.js';

export type Variables = Readonly<Record<string, unknown>>;

/**
 * The literals without quotes that each form reads as text. A number is read as text so that it keeps every digit.
 * A name is an enum literal, such as `Shipped` or `EUR`.
 */
const UNQUOTED: FormTable<readonly ('number' | 'name')[]> = {
  text: [],
  uuid: [],
  enum: ['name'],
  boolean: [],
  integer: ['number'],
  decimal: ['number'],
  percentage: ['number'],
  currency: ['name'],
  unit: ['name'],
  money: ['number', 'name'],
  quantity: ['number', 'name'],
  rate: ['number', 'name'],
  timestamp: [],
  date: [],
  time: [],
  duration: [],
  zone: [],
  composite: [],
  range: [],
};

/** Whether there is a variable anywhere in the literal. */
export function hasVariables(node: ValueNode): boolean {
  if (node.kind === Kind.LIST) return node.values.some(hasVariables);
  if (node.kind === Kind.OBJECT) return node.fields.some(({ value }) => hasVariables(value));
  return node.kind === Kind.VARIABLE;
}

/** The data of a literal. As in an input object, a key is left out if its variable was not given. */
export function literalToData(
  node: ValueNode,
  descriptor: Descriptor,
  variables: Variables,
  path: Path = [],
): unknown {
  switch (node.kind) {
    case Kind.NULL:
      return null;
    case Kind.STRING:
    case Kind.BOOLEAN:
      return node.value;
    case Kind.INT:
    case Kind.FLOAT:
      // The other forms get a number, and reject it as they do in JSON.
      return UNQUOTED[descriptor.form].includes('number') ? node.value : Number(node.value);
    case Kind.ENUM:
      if (UNQUOTED[descriptor.form].includes('name')) return node.value;
      throw unquotedName(descriptor.name, path);
    case Kind.VARIABLE:
      return Object.hasOwn(variables, node.name.value) ? variables[node.name.value] : undefined;
    case Kind.LIST:
      return node.values.map(
        (item, index) => literalToData(item, descriptor, variables, [...path, index]) ?? null,
      );
    case Kind.OBJECT: {
      const entries = node.fields.map(({ name: { value: key }, value }) => {
        const part = descriptor.settings.parts?.[key]?.domain ?? descriptor;
        return [key, literalToData(value, part, variables, [...path, key])] as const;
      });
      return Object.fromEntries(entries.filter(([, data]) => data !== undefined));
    }
  }
}

function unquotedName(domain: string, path: Path): DomainError {
  const message = `${domain} does not take an enum literal. Put text in double quotes.`;
  const { issues } = createError('invalid_type', message, { domain, received: 'an enum literal' });
  return new DomainError(prefixPaths(path, issues));
}
