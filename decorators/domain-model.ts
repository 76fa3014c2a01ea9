import { invalidDeclaration } from '../src/domain/errors/issues.js';
import { isList } from '../src/domain/json.js';
import type { Model } from '../src/model/field.js';
import type { ModelOptions } from '../src/model/declaration.js';
import { applyPendingDecorators } from './member-decorator.js';

/** The `@DomainModel` options of each class. A subclass does not inherit them. */
export const modelOptions: WeakMap<object, ModelOptions> = new WeakMap();

/**
 * Sets the name, description, aliases and identifiers of a model. A class that uses standard decorators must have
 * this decorator. With legacy decorators (`experimentalDecorators`), it is optional.
 */
export function DomainModel(
  options: ModelOptions = {},
): (model: abstract new () => object, context?: ClassDecoratorContext) => void {
  return (model, context) => {
    const { name = '', description = '', aliases = [], identifiers = [], ...others } = options;
    const texts =
      isList(aliases) && isList(identifiers)
        ? [name, description, ...aliases, ...identifiers.flat()]
        : [null];
    if (Object.keys(others).length > 0 || texts.some((text) => typeof text !== 'string')) {
      throw invalidDeclaration(
        model.name,
        '@DomainModel takes a name, a description, and lists of aliases and identifiers',
      );
    }
    modelOptions.set(model, { ...options });
    applyPendingDecorators(model as Model, context);
  };
}
