import { invalidDeclaration } from '../src/domain/errors/issues.js';
import { isList } from '../src/domain/json.js';
import type { Model } from '../src/model/field.js';
import type { ModelOptions } from '../src/model/source.js';
import { applyWaiting } from './member-decorator.js';

/** What `@DomainModel` said of each class. A subclass inherits none of it. */
export const modelOptions: WeakMap<object, ModelOptions> = new WeakMap();

/** Says what holds for a whole model. A class with standard decorators needs it, and any other may leave it out. */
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
    applyWaiting(model as Model, context);
  };
}
