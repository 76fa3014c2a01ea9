import { read } from '../../../domain/read.js';
import { DomainError } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';

/** One entry of a form's list. */
export interface Choice<V = string> {
  readonly value: V;
  readonly label: string;
  readonly description?: string;
}

/** The values of those inputs that the domain's rules and checks let through. */
export function accepted<T extends DomainValue>(domain: Domain<T>, inputs: Iterable<unknown>): T[] {
  return [...inputs].flatMap((input) => {
    try {
      return [read(domain, input)];
    } catch (thrown) {
      if (thrown instanceof DomainError && thrown.code !== 'faulty_check') return [];
      throw thrown;
    }
  });
}
