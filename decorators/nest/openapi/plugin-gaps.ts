// The Swagger compiler plugin writes no type for a generic class such as `Money`, and no return type for a class from
// another package.
import { isDomain } from '../../../src/domain/brand.js';
import { invalidDeclaration } from '../../../src/domain/errors/issues.js';
import type { Model } from '../../../src/model/field.js';
import type { Handler } from './handlers.js';
import { type Annotations, responsesOf, untypedPropertiesOf } from './swagger-metadata.js';

const SCHEMA_OPTIONS = ['type', 'schema', 'content', 'standardSchema'];

/**
 * Describes the response of each handler whose return type is a domain, unless it is described already. Returns
 * those domains.
 */
export function annotateReturnedDomains(handlers: readonly Handler[], annotations: Annotations): Model[] {
  return handlers.flatMap((handler) => {
    const { returnType: type } = handler;
    const responses = responsesOf(handler);
    const status = Object.keys(responses).find((each) => each.startsWith('2')) ?? String(handler.status);
    const response = responses[status] ?? {};
    if (!isDomain(type) || SCHEMA_OPTIONS.some((option) => response[option] !== undefined)) return [];
    annotations.response(handler, status, { description: '', ...response, type });
    return [type as unknown as Model];
  });
}

/**
 * Swagger reports a property with no type as a circular dependency. Returns an error with the real cause in its place.
 * Any other error is returned unchanged.
 */
export function explainUntypedProperty(thrown: unknown, models: readonly Model[]): unknown {
  const message = thrown instanceof Error ? thrown.message : '';
  const [, property = ''] = /circular dependency.*\(property key: "(.+?)"\)/.exec(message) ?? [];
  const owner = models.find((model) => untypedPropertiesOf(model).includes(property));
  if (owner === undefined) return thrown;
  return invalidDeclaration(
    `${owner.name}.${property}`,
    'the Swagger plugin gives it no type, as it does for a generic class such as Money. Add @DomainField or @ApiProperty({ type })',
  );
}
