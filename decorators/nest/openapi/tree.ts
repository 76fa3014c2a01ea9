// Walks through an OpenAPI document as plain JSON.
import { SCHEMA_REF_PREFIX } from './components.js';

export type JsonNode = Record<string, unknown>;

/** Calls `visit` on every object in a tree. If `visit` returns false, the children of that object are skipped. */
export function walk(tree: unknown, visit: (node: JsonNode) => unknown): void {
  const seen = new Set<unknown>();
  const enter = (node: unknown): void => {
    if (typeof node !== 'object' || node === null || seen.has(node)) return;
    seen.add(node);
    if (Array.isArray(node) || visit(node as JsonNode) !== false) Object.values(node).forEach(enter);
  };
  enter(tree);
}

/** Returns the name of the schema that a node refers to, or `undefined` if the node is not a reference. */
export function referencedNameOf({ $ref }: JsonNode): string | undefined {
  return typeof $ref === 'string' && $ref.startsWith(SCHEMA_REF_PREFIX)
    ? $ref.slice(SCHEMA_REF_PREFIX.length)
    : undefined;
}

/**
 * Returns the names of the schemas that a tree refers to, directly or indirectly. The children of a node are skipped
 * if `follows` returns false for it.
 */
export function findReferencedSchemas(
  tree: unknown,
  schemas: Readonly<JsonNode>,
  follows: (node: JsonNode) => boolean = () => true,
): Set<string> {
  const names = new Set<string>();
  const collect = (node: JsonNode): boolean => {
    const name = referencedNameOf(node);
    if (name !== undefined) names.add(name);
    return follows(node);
  };
  walk(tree, collect);
  for (const name of names) walk(schemas[name], collect);
  return names;
}
