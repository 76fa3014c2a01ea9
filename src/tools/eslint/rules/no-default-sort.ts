import ts from 'typescript';
import { maskingOf } from '../masks.js';
import type { LintRule } from '../plugin-types.js';
import { defineRule } from '../rule.js';
import { asMethodCall } from '../syntax.js';
import { accepts, hasMembers, isAll, itemsAt, nameOf, revealsAs } from '../values.js';

export const noDefaultSort: LintRule = defineRule('Sort values with a comparator', function* (node, program) {
  const sort = asMethodCall(node, ['sort', 'toSorted']);
  if (!sort || sort.call.arguments.some((argument) => argument.getText() !== 'undefined')) return;
  const items = itemsAt(program, sort.receiver);
  if (!items.isValue) return;
  const isOrdered = hasMembers(items, 'compare');
  const isMasked = !isAll(items, (type) => maskingOf(program, type) === undefined);
  // Text with no mask sorts exactly as its strings do.
  if (!isOrdered && !isMasked && revealsAs(program, items, ts.TypeFlags.StringLike)) return;
  const cause = `\`${sort.method}()\` orders each ${nameOf(program, items)} by its ${isMasked ? 'mask' : 'text'}.`;
  const comparator = '(a, b) => a.compare(b)';
  const advice = isOrdered
    ? `Pass \`${comparator}\`.`
    : `Pass a function that compares ${isMasked ? 'the results of `reveal()`' : 'the members that matter'}.`;
  const text = `${sort.call.expression.getText()}(${comparator})`;
  yield {
    node,
    message: `${cause} ${advice}`,
    edits: accepts(program, items, 'compare', items) ? [{ node, text, isSafe: true }] : [],
  };
});
