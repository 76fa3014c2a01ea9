// Describes in English the operations that a domain's values support.
import { definitionOf } from '../../../domain/brand.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import { capitalise } from './counts.js';

const OPERATIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(ORDER_OPERATIONS.map((name) => [name, 'put in order'])),
  plus: 'add',
  minus: 'subtract',
  times: 'multiply',
  dividedBy: 'divide',
  quotientAndRemainder: 'divide with a remainder',
  round: 'round',
  truncatedTo: 'round down',
  negate: 'change the sign',
  abs: 'drop the sign',
  complement: 'take from 100%',
  exact: 'calculate in steps and round once',
  ratioTo: 'find a ratio',
  per: 'find a rate',
  allocate: 'share out by weights',
  split: 'split evenly',
  addTax: 'add tax',
  extractTax: 'take out tax',
  to: 'convert to another unit',
  inverse: 'invert',
  until: 'find the time until another',
  since: 'find the time since another',
  daysUntil: 'count the days until another',
  ageOn: 'find an age',
  with: 'change a part',
  startOf: 'find the start of its period',
  endOf: 'find the end of its period',
  not: 'reverse',
  contains: 'test what it contains',
  overlaps: 'test for an overlap',
};

const toDescriptions = (names: readonly string[]): string[] => [
  ...new Set(names.map((name) => OPERATIONS[name] ?? name)),
];

/** Lists the operations that the domain allows, and then those of its built-in that it does not allow. */
export function describeOperations(domain: Domain): string[] {
  const allowed = toDescriptions(domain.descriptor.operations);
  const forbidden = toDescriptions(definitionOf(domain).builtIn.descriptor.operations).filter(
    (each) => !allowed.includes(each),
  );
  const sentence = `${capitalise(['test for equality', ...allowed].join(', '))}.`;
  return forbidden.length === 0 ? [sentence] : [sentence, `Not allowed: ${forbidden.join(', ')}.`];
}
