import { invalidDeclaration } from '../src/domain/issues.js';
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
    for (const [key, value] of Object.entries(options)) {
      if (!['name', 'description'].includes(key) || typeof value !== 'string') {
        throw invalidDeclaration(model.name, '@DomainModel takes a name and a description, both text');
      }
    }
    modelOptions.set(model, { ...options });
    applyWaiting(model as Model, context);
  };
}
