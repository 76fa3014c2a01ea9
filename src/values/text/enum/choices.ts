import { read } from '../../../domain/read.js';
import { DomainError } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';

/** One option of a select box or a similar list in a user interface. */
export interface Choice<V = string> {
  readonly value: V;
  readonly label: string;
  readonly description?: string;
}

/** Reads each input, and returns only the values that pass the domain's rules and checks. */
export function readValidValues<T extends DomainValue>(domain: Domain<T>, inputs: Iterable<unknown>): T[] {
  return [...inputs].flatMap((input) => {
    try {
      return [read(domain, input)];
    } catch (thrown) {
      if (thrown instanceof DomainError && thrown.code !== 'faulty_check') return [];
      throw thrown;
    }
  });
}
