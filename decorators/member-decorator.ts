// One way to write a decorator that works both as a legacy decorator and as a standard one.
import 'reflect-metadata';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Model } from '../src/model/field.js';

/** A decorated member, as either sort of decorator sees it. */
export interface Member {
  readonly owner: Model;
  readonly name: string;
  readonly kind: 'property' | 'getter' | 'method';
  /** The function, if it is a method. */
  readonly method: unknown;
}

// Compilers give a standard decorator its metadata object only where this symbol exists, and Node 20 lacks it.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** A standard decorator of a member never sees the class, so its work waits here for `@DomainModel`. */
const waiting = new WeakMap<object, ((owner: Model) => void)[]>();

export function memberDecorator(
  decorator: string,
  apply: (member: Member) => void,
): (...args: unknown[]) => void {
  const misplaced = (name: unknown): Error =>
    invalidDeclaration(String(name), `${decorator} goes on a public instance member with a plain name`);
  return (target, key, descriptor) => {
    if (typeof key !== 'object') {
      if (typeof target === 'function' || typeof key !== 'string') throw misplaced(key);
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
    if (context.static || context.private || typeof name !== 'string') throw misplaced(name);
    const kind = context.kind === 'method' || context.kind === 'getter' ? context.kind : 'property';
    waiting.set(metadata, [
      ...(waiting.get(metadata) ?? []),
      (owner) => apply({ owner, name, kind, method: target }),
    ]);
    context.addInitializer(function (this: unknown) {
      if (!waiting.has(metadata)) return;
      throw invalidDeclaration(
        (this as object).constructor.name,
        'with standard decorators, the class needs @DomainModel()',
      );
    });
  };
}

/** Does the work of a class's standard member decorators, now that the class exists. */
export function applyWaiting(owner: Model, context: ClassDecoratorContext | undefined): void {
  if (context === undefined) return;
  const work = waiting.get(context.metadata) ?? [];
  waiting.delete(context.metadata);
  for (const apply of work) apply(owner);
}
