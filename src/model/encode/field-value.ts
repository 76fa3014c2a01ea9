// Checks what a property holds. Code can assign anything, so it is checked again before it goes out.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, type Issue } from '../../domain/errors/error.js';
import { invalidType } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { listIn, stepsTo } from '../decode/field-reader.js';
import type { Field } from '../plan.js';
import type { Report } from '../report.js';

/** Stands in a property whose input was refused, until a validator reports why. It holds none of the input. */
export class Refused {
  /** Their paths start at the model, with the field's key. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    this.issues = issues;
  }
}

/** What to make of each item that a field holds. */
export interface Visitor<T> {
  value(value: DomainValue): T;
  model(instance: object): T;
}

/** Checks each item of a field that is not absent, and gives what the visitor makes of it, or `undefined`. */
export function visitHeld<T>(field: Field, held: unknown, report: Report, visitor: Visitor<T>): unknown {
  if (held === null && field.nullable) return null;
  const visit = (item: unknown, index?: number): T | undefined => {
    const { domain, model } = field;
    if (model !== undefined && item instanceof model) {
      return report.within(model.name, stepsTo(field, index), () => visitor.model(item));
    }
    try {
      if (domain !== undefined && isValue(item)) return visitor.value(read(domain, item, 'stored'));
      const name = domain?.descriptor.name ?? model?.name ?? '';
      throw invalidType(
        field.key,
        domain ? `a value made by ${name}.of or ${name}.parse` : `an instance of ${name}`,
        item,
      );
    } catch (thrown) {
      report.add(thrown, ...stepsTo(field, index));
      return undefined;
    }
  };
  if (held instanceof Refused) {
    report.add(new DomainError(held.issues));
    return undefined;
  }
  if (!field.each) return visit(held);
  const items = listIn(field, held, report);
  return items && Array.from(items, (item, index) => (report.isFull ? undefined : visit(item, index)));
}
