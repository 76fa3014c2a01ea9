// Builds the named schema of each domain in an OpenAPI document.
import { ruleIssues } from '../../../src/domain/read.js';
import { definitionOf } from '../../../src/domain/brand.js';
import { isMasked } from '../../../src/domain/descriptor.js';
import type { Json } from '../../../src/domain/json.js';
import { valueSchema } from '../../../src/domain/schema/descriptor-schema.js';
import type { SchemaContext, JsonSchema } from '../../../src/domain/schema/context.js';
import type { Domain } from '../../../src/domain/types.js';
import { findExample } from './example.js';

export const SCHEMA_REF_PREFIX = '#/components/schemas/';

/** Returns `wanted` if that name is free. Otherwise adds a number to it, as in `Money2`. */
export function findFreeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}

export class Components {
  /** The domain for each schema name that has been assigned. */
  readonly domains: Map<string, Domain> = new Map();

  constructor(
    private readonly target: SchemaContext['target'],
    private readonly reserved: ReadonlySet<string>,
  ) {}

  /** Assigns a name to a domain's schema. Two domains share a name only if their schemas are the same. */
  assignName(domain: Domain): string {
    const schemaTextOf = (each: Domain): string => JSON.stringify(this.schemaOf(each, 'input'));
    const name = findFreeName(domain.descriptor.name, (each) => {
      const owner = this.domains.get(each);
      return (
        this.reserved.has(each) ||
        (owner !== undefined && owner !== domain && schemaTextOf(owner) !== schemaTextOf(domain))
      );
    });
    this.domains.set(name, domain);
    return name;
  }

  schemaOf(domain: Domain, io: SchemaContext['io']): JsonSchema {
    const { default: _default, ...schema } = valueSchema(domain.descriptor, { target: this.target, io });
    const isMask = io === 'output' && isMasked(domain.descriptor);
    const example = findExample(domain);
    const description = [
      domain.descriptor.description,
      isMask ? 'It is sent masked.' : listRuleMessages(domain),
    ];
    return structuredClone({
      ...schema,
      ...(description.some(Boolean) && { description: description.filter(Boolean).join('\n\n') }),
      ...(example && this.#exampleKeyword((isMask ? example.toJSON() : example.reveal()) as Json)),
    });
  }

  /**
   * Returns a string schema for an amount, which is sent as its canonical text because a path or a query string can't
   * contain an object. Returns `undefined` for any other domain.
   */
  parameterSchemaOf(domain: Domain): JsonSchema | undefined {
    const { type, title = '', description } = this.schemaOf(domain, 'input');
    if (type !== 'object' || domain.descriptor.settings.parts !== undefined) return undefined;
    const example = findExample(domain);
    return {
      title,
      type: 'string',
      ...(description !== undefined && { description }),
      ...(example && this.#exampleKeyword(example.toString())),
    };
  }

  #exampleKeyword(example: Json): JsonSchema {
    return this.target === 'openapi-3.0' ? { example } : { examples: [example] };
  }
}

/**
 * Lists the messages of a domain's rules in Markdown, for the schema's description. JSON Schema has no keyword for
 * some rules, such as a bound on an amount, a check digit or a named check.
 */
function listRuleMessages(domain: Domain): string {
  const { name, constraints } = definitionOf(domain);
  return ruleIssues(name, constraints)
    .map(({ message }) => `- ${message.replace(/[\\`*_[\]<>&~]/g, '\\$&')}`)
    .join('\n');
}
