// Walks an OpenAPI document as the plain JSON that it is.
import { HOME } from './components.js';

export type Node = Record<string, unknown>;

/** Calls `visit` on every object in a tree, and goes into it unless that returns false. */
export function walk(tree: unknown, visit: (node: Node) => unknown): void {
  const seen = new Set<unknown>();
  const enter = (node: unknown): void => {
    if (typeof node !== 'object' || node === null || seen.has(node)) return;
    seen.add(node);
    if (Array.isArray(node) || visit(node as Node) !== false) Object.values(node).forEach(enter);
  };
  enter(tree);
}

/** The name of the schema that a node refers to, if it is a reference. */
export function referenceIn({ $ref }: Node): string | undefined {
  return typeof $ref === 'string' && $ref.startsWith(HOME) ? $ref.slice(HOME.length) : undefined;
}

/** The names of the schemas that a tree refers to, however indirectly, through the nodes that `follows`. */
export function reachedFrom(
  tree: unknown,
  schemas: Readonly<Node>,
  follows: (node: Node) => boolean = () => true,
): Set<string> {
  const names = new Set<string>();
  const collect = (node: Node): boolean => {
    const name = referenceIn(node);
    if (name !== undefined) names.add(name);
    return follows(node);
  };
  walk(tree, collect);
  for (const name of names) walk(schemas[name], collect);
  return names;
}
