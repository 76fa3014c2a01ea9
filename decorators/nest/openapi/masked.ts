// A mask keeps none of its domain's rules, so what a response holds can't share a schema with what a request does.
import { isMasked } from '../../../src/domain/descriptor.js';
import { type Components, freeName, HOME } from './components.js';
import { REVEALED } from './fields.js';
import { type Node, reachedFrom, referenceIn, walk } from './tree.js';

const isMaskable = (node: Node): boolean => node[REVEALED] !== true && node.writeOnly !== true;

/**
 * Points the responses at masked twins of the schemas that hold a masked domain. A model that no request uses is
 * changed in place, and keeps its name.
 */
export function maskResponses(operations: readonly Node[], schemas: Node, components: Components): void {
  const masked = [...components.domains].filter(([, domain]) => isMasked(domain.descriptor));
  const holdsMask = (name: string): boolean => {
    const reached = reachedFrom(schemas[name], schemas, isMaskable).add(name);
    return masked.some(([each]) => reached.has(each));
  };
  const requests = operations.map(({ parameters, requestBody }) => [parameters, requestBody]);
  const requested = reachedFrom(requests, schemas);
  const responses = operations.map((operation) => operation.responses);
  const twins = new Map<string, string>();
  for (const name of [...reachedFrom(responses, schemas, isMaskable)].filter(holdsMask)) {
    const domain = components.domains.get(name);
    const twin = domain || requested.has(name) ? freeName(`Masked${name}`, (each) => each in schemas) : name;
    twins.set(name, twin);
    schemas[twin] = domain ? { ...components.schemaOf(domain, 'output'), title: twin } : copy(schemas[name]);
  }
  // Routes can share a response object with each other, and a schema with a request.
  for (const operation of operations) operation.responses = copy(operation.responses);
  const outputs = [
    ...operations.map((each) => each.responses),
    ...[...twins.values()].map((twin) => schemas[twin]),
  ];
  walk(outputs, (node) => {
    const twin = twins.get(referenceIn(node) ?? '');
    if (twin !== undefined) node.$ref = HOME + twin;
    return isMaskable(node);
  });
}

/** Through JSON, so that a value in an example becomes its wire form. */
function copy(tree: unknown): unknown {
  return JSON.parse(JSON.stringify(tree ?? {}));
}
