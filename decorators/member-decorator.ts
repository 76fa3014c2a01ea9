// Creates decorators that work both as legacy decorators and as standard decorators.
import 'reflect-metadata';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Model } from '../src/model/field.js';

/** A decorated member of a class, described in the same way for legacy and standard decorators. */
export interface Member {
  readonly owner: Model;
  readonly name: string;
  readonly kind: 'property' | 'getter' | 'method';
  /** The member's function, if the member is a method. */
  readonly method: unknown;
}

// Compiled code passes metadata to a standard decorator only if `Symbol.metadata` exists. Node 20 does not have it.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** A standard member decorator does not receive the class, so its work is stored here until `@DomainModel` runs. */
const pendingDecorators = new WeakMap<object, ((owner: Model) => void)[]>();

export function createMemberDecorator(
  decorator: string,
  apply: (member: Member) => void,
): (...args: unknown[]) => void {
  const invalidPlacement = (name: unknown): Error =>
    invalidDeclaration(String(name), `${decorator} goes on a public instance member with a plain name`);
  return (target, key, descriptor) => {
    if (typeof key !== 'object') {
      if (typeof target === 'function' || typeof key !== 'string') throw invalidPlacement(key);
      const { value: method, ...accessors } = (descriptor ?? {}) as {
        value?: unknown;
        get?: unknown;
        set?: unknown;
      };
      const kind =
        typeof method === 'function' ? 'method' : accessors.get && !accessors.set ? 'getter' : 'property';
      apply({ owner: (target as object).constructor as Model, name: key, kind, method });
      return;
    }
    const context = key as ClassMemberDecoratorContext;
    const { name, metadata } = context;
    if (context.static || context.private || typeof name !== 'string') throw invalidPlacement(name);
    const kind = context.kind === 'method' || context.kind === 'getter' ? context.kind : 'property';
    pendingDecorators.set(metadata, [
      ...(pendingDecorators.get(metadata) ?? []),
      (owner) => apply({ owner, name, kind, method: target }),
    ]);
    context.addInitializer(function (this: unknown) {
      if (!pendingDecorators.has(metadata)) return;
      throw invalidDeclaration(
        (this as object).constructor.name,
        'with standard decorators, the class needs @DomainModel()',
      );
    });
  };
}

/** Applies the standard member decorators of a class, now that the class exists. */
export function applyPendingDecorators(owner: Model, context: ClassDecoratorContext | undefined): void {
  if (context === undefined) return;
  const work = pendingDecorators.get(context.metadata) ?? [];
  pendingDecorators.delete(context.metadata);
  for (const apply of work) apply(owner);
}
