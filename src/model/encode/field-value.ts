// Validates the current value of a field. Code can assign anything to a property, so it is validated again on output.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, type Issue } from '../../domain/errors/error.js';
import { invalidType } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { readFieldList, fieldPathOf } from '../decode/field-reader.js';
import type { Field } from '../plan.js';
import type { IssueCollector } from '../issue-collector.js';

/**
 * Takes the place of a rejected input in a property, until a validator reports the issues. It does not contain any of
 * the input.
 */
export class RejectedInput {
  /** The paths are relative to the model, so each starts with the field's key. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    this.issues = issues;
  }
}

/** The callbacks for the items of a field: one for a domain value, and one for a nested model. */
export interface Visitor<T> {
  value(value: DomainValue): T;
  model(instance: object): T;
}

/**
 * Validates each item of a field that is present, and passes it to the visitor. Returns the visitor's result, or a
 * list of results for a list field. The result for an invalid item is `undefined`.
 */
export function visitFieldValue<T>(
  field: Field,
  fieldValue: unknown,
  collector: IssueCollector,
  visitor: Visitor<T>,
): unknown {
  if (fieldValue === null && field.nullable) return null;
  const visit = (item: unknown, index?: number): T | undefined => {
    const { domain, model } = field;
    if (model !== undefined && item instanceof model) {
      return collector.within(model.name, fieldPathOf(field, index), () => visitor.model(item));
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
      collector.add(thrown, ...fieldPathOf(field, index));
      return undefined;
    }
  };
  if (fieldValue instanceof RejectedInput) {
    collector.add(new DomainError(fieldValue.issues));
    return undefined;
  }
  if (!field.each) return visit(fieldValue);
  const items = readFieldList(field, fieldValue, collector);
  return items && Array.from(items, (item, index) => (collector.isFull ? undefined : visit(item, index)));
}
