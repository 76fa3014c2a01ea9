// A mask such as `************1111` fails the rules of its domain, so a response can't share a request's schema.
import { isMasked } from '../../../src/domain/descriptor.js';
import { type Components, findFreeName, SCHEMA_REF_PREFIX } from './components.js';
import { REVEALED } from './fields.js';
import { type JsonNode, findReferencedSchemas, referencedNameOf, walk } from './tree.js';

const isMaskable = (node: JsonNode): boolean => node[REVEALED] !== true && node.writeOnly !== true;

/**
 * Makes the responses refer to masked copies of the schemas that contain a masked domain. A model that no request
 * uses is changed in place, and keeps its name.
 */
export function maskResponses(
  operations: readonly JsonNode[],
  schemas: JsonNode,
  components: Components,
): void {
  const masked = [...components.domains].filter(([, domain]) => isMasked(domain.descriptor));
  const containsMask = (name: string): boolean => {
    const reached = findReferencedSchemas(schemas[name], schemas, isMaskable).add(name);
    return masked.some(([each]) => reached.has(each));
  };
  const requests = operations.map(({ parameters, requestBody }) => [parameters, requestBody]);
  const requested = findReferencedSchemas(requests, schemas);
  const responses = operations.map((operation) => operation.responses);
  const maskedNames = new Map<string, string>();
  for (const name of [...findReferencedSchemas(responses, schemas, isMaskable)].filter(containsMask)) {
    const domain = components.domains.get(name);
    const maskedName =
      domain || requested.has(name) ? findFreeName(`Masked${name}`, (each) => each in schemas) : name;
    maskedNames.set(name, maskedName);
    schemas[maskedName] = domain
      ? { ...components.schemaOf(domain, 'output'), title: maskedName }
      : copyAsJson(schemas[name]);
  }
  // Copy before changing: routes can share a response object, and a response can share a schema with a request.
  for (const operation of operations) operation.responses = copyAsJson(operation.responses);
  const outputs = [
    ...operations.map((each) => each.responses),
    ...[...maskedNames.values()].map((maskedName) => schemas[maskedName]),
  ];
  walk(outputs, (node) => {
    const maskedName = maskedNames.get(referencedNameOf(node) ?? '');
    if (maskedName !== undefined) node.$ref = SCHEMA_REF_PREFIX + maskedName;
    return isMaskable(node);
  });
}

/** Copies through JSON, so that a domain value in an example becomes its wire form. */
function copyAsJson(tree: unknown): unknown {
  return JSON.parse(JSON.stringify(tree ?? {}));
}
