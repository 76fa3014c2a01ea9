// The named schema of each domain in a document.
import { ruleIssues } from '../../../src/domain/read.js';
import { definitionOf } from '../../../src/domain/brand.js';
import { isMasked } from '../../../src/domain/descriptor.js';
import type { Json } from '../../../src/domain/json.js';
import { valueSchema } from '../../../src/domain/schema/descriptor-schema.js';
import type { SchemaContext, JsonSchema } from '../../../src/domain/schema/context.js';
import type { Domain } from '../../../src/domain/types.js';
import { exampleOf } from './example.js';

export const HOME = '#/components/schemas/';

/** A name for a schema that is not among those taken. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}

export class Components {
  /** The domain behind each name that has been given out. */
  readonly domains: Map<string, Domain> = new Map();

  constructor(
    private readonly target: SchemaContext['target'],
    private readonly reserved: ReadonlySet<string>,
  ) {}

  /** The name of a domain's schema. Two domains share one only if their schemas are the same. */
  nameOf(domain: Domain): string {
    const text = (each: Domain): string => JSON.stringify(this.schemaOf(each, 'input'));
    const name = freeName(domain.descriptor.name, (each) => {
      const owner = this.domains.get(each);
      return (
        this.reserved.has(each) || (owner !== undefined && owner !== domain && text(owner) !== text(domain))
      );
    });
    this.domains.set(name, domain);
    return name;
  }

  schemaOf(domain: Domain, io: SchemaContext['io']): JsonSchema {
    const { default: _ofFields, ...schema } = valueSchema(domain.descriptor, { target: this.target, io });
    const isMask = io === 'output' && isMasked(domain.descriptor);
    const example = exampleOf(domain);
    const description = [
      domain.descriptor.description,
      isMask ? 'It is sent masked.' : listRuleMessages(domain),
    ];
    return structuredClone({
      ...schema,
      ...(description.some(Boolean) && { description: description.filter(Boolean).join('\n\n') }),
      ...(example && this.#example((isMask ? example.toJSON() : example.reveal()) as Json)),
    });
  }

  /** A path or a query string can't hold an object, so an amount goes there as its canonical text. */
  parameterSchemaOf(domain: Domain): JsonSchema | undefined {
    const { type, title = '', description } = this.schemaOf(domain, 'input');
    if (type !== 'object' || domain.descriptor.settings.parts !== undefined) return undefined;
    const example = exampleOf(domain);
    return {
      title,
      type: 'string',
      ...(description !== undefined && { description }),
      ...(example && this.#example(example.toString())),
    };
  }

  #example(example: Json): JsonSchema {
    return this.target === 'openapi-3.0' ? { example } : { examples: [example] };
  }
}

/** JSON Schema has no keyword for a bound on an amount, a check digit or a named check, so each rule is said too. */
function listRuleMessages(domain: Domain): string {
  const { name, constraints } = definitionOf(domain);
  return ruleIssues(name, constraints)
    .map(({ message }) => `- ${message.replace(/[\\`*_[\]<>&~]/g, '\\$&')}`)
    .join('\n');
}
