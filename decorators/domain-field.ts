import { invalidDeclaration } from '../src/domain/errors/issues.js';
import { type FieldOptions, fieldSpec } from '../src/model/field.js';
import { provideModels } from '../src/model/source.js';
import { declarationFrom } from './class-validator/declaration.js';
import type { FieldDecorator, FieldTarget, FieldValue, ItemOf } from './field-types.js';
import { memberDecorator } from './member-decorator.js';
import { bindTransformer } from './class-validator/transformer-bridge.js';
import { bindValidator } from './class-validator/validator-bridge.js';

provideModels(declarationFrom);

/**
 * Binds a property to a domain or to a nested model, for `decode` and `encode` and for class-transformer and
 * class-validator. On a getter it makes a derived field, which is encoded and never decoded.
 */
export function DomainField<Target extends FieldTarget, const Options extends FieldOptions = FieldOptions>(
  target: Target,
  options?: Options & Record<Exclude<keyof Options, keyof FieldOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return memberDecorator('@DomainField', ({ owner, name, kind }) => {
    if (kind === 'method')
      throw invalidDeclaration(`${owner.name}.${name}`, '@DomainField goes on a property or a getter');
    const spec = fieldSpec(owner.name, name, target, options ?? {}, kind === 'getter');
    bindValidator(owner, spec);
    bindTransformer(owner, spec);
  });
}
