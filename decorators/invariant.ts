import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { InvariantSpec } from '../src/model/source.js';
import { memberDecorator } from './member-decorator.js';
import { bindInvariant } from './class-validator/validator-bridge.js';

interface InvariantOptions<Path> {
  /** The whole message of the issue. */
  readonly message: string;
  /** The property on which to report it. Without one, it is reported on the model. */
  readonly path?: Path;
}

/** A legacy or a standard decorator of a method that gives a verdict, in a class that has the property `Path`. */
export interface InvariantDecorator<Path extends string> {
  <Test extends () => boolean>(
    owner: Partial<Record<Path, unknown>> & object,
    key: string,
    descriptor: TypedPropertyDescriptor<Test>,
  ): void;
  (method: () => boolean, context: ClassMethodDecoratorContext): void;
}

/**
 * Makes a method a check across the fields of its model. It returns whether the model is sound, and runs only
 * when every field is valid. Its issue has the code `invariant`, and the method's name as its `name`.
 */
export function Invariant<const Path extends string = never>(
  options: InvariantOptions<Path>,
): InvariantDecorator<Path> {
  return memberDecorator('@Invariant', ({ owner, name, kind, method }) => {
    const { message, path } = (options as Partial<InvariantOptions<Path>> | undefined) ?? {};
    if (kind !== 'method' || typeof message !== 'string') {
      throw invalidDeclaration(`${owner.name}.${name}`, '@Invariant goes on a method, and needs a message');
    }
    bindInvariant({ owner, name, message, path, test: method as InvariantSpec['test'] });
  });
}
