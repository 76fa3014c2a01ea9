import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { InvariantSpec } from '../src/model/declaration.js';
import { createMemberDecorator } from './member-decorator.js';
import { registerInvariant } from './class-validator/validator-bridge.js';

interface InvariantOptions<Path> {
  /** The complete message to report when the invariant fails. */
  readonly message: string;
  /** The property on which to report the issue. By default, the issue is reported on the model itself. */
  readonly path?: Path;
}

/** A legacy or standard decorator for a method that returns a boolean, in a class that has the property `Path`. */
export interface InvariantDecorator<Path extends string> {
  <Test extends () => boolean>(
    owner: Partial<Record<Path, unknown>> & object,
    key: string,
    descriptor: TypedPropertyDescriptor<Test>,
  ): void;
  (method: () => boolean, context: ClassMethodDecoratorContext): void;
}

/**
 * Declares a method as a check that involves several fields of its model. The method returns true if the instance is
 * valid, and it runs only when every field is valid. If it returns false, the issue has the code `invariant`, and its
 * `name` parameter is the name of the method.
 */
export function Invariant<const Path extends string = never>(
  options: InvariantOptions<Path>,
): InvariantDecorator<Path> {
  return createMemberDecorator('@Invariant', ({ owner, name, kind, method }) => {
    const { message, path } = (options as Partial<InvariantOptions<Path>> | undefined) ?? {};
    if (kind !== 'method' || typeof message !== 'string') {
      throw invalidDeclaration(`${owner.name}.${name}`, '@Invariant goes on a method, and needs a message');
    }
    registerInvariant({ owner, name, message, path, test: method as InvariantSpec['test'] });
  });
}
