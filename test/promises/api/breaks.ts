import type { Context, Outcome } from './comparison.js';
import { compareDeclarations } from './members.js';
import { parseReport } from './report.js';

/**
 * The changes from one API report to another that may break a program, each in words. The comparison starts at the
 * exports and follows the types that they use. A change that it can't tell to be compatible counts as a break.
 */
export function findBreaks(oldReport: string, newReport: string): string[] {
  const [before, after] = [parseReport(oldReport), parseReport(newReport)];
  const context: Context = {
    before: before.declarations,
    after: after.declarations,
    path: '',
    direction: 'either',
    pending: [],
  };
  const breaks = new Set<string>();
  const compared = new Set<string>();
  const record = (outcome: Outcome): void => {
    if (typeof outcome === 'string') breaks.add(outcome);
    else if (!compared.has(outcome.join())) {
      compared.add(outcome.join());
      compareDeclarations(...outcome, context).forEach(record);
    }
  };

  for (const feature of before.features) if (!after.features.has(feature)) record(`${feature} was removed`);
  for (const [label, oldName] of before.exports) {
    const newName = after.exports.get(label);
    if (newName !== undefined) record([oldName, newName]);
    else if (!before.features.has(`run-time export ${label}`)) record(`type export ${label} was removed`);
  }
  return [...breaks].sort();
}
