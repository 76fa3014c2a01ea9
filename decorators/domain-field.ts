import { invalidDeclaration } from '../src/domain/errors/issues.js';
import { type FieldOptions, type FieldSpec, type Model, createFieldSpec } from '../src/model/field.js';
import { setDeclarationReader } from '../src/model/declaration.js';
import { readDeclaration } from './class-validator/read-declaration.js';
import type { FieldDecorator, FieldTarget, FieldValue, ItemOf } from './field-types.js';
import { createMemberDecorator } from './member-decorator.js';
import { registerFieldTransform } from './class-validator/transformer-bridge.js';
import { registerFieldValidator } from './class-validator/validator-bridge.js';
import './class-validator/wire-copy.js';

setDeclarationReader(readDeclaration);

/**
 * Declares a property as a field whose type is a domain, or a nested model written as `() => Model`. The field works
 * with `decode` and `encode`, and with class-transformer and class-validator. On a getter, it declares a derived
 * field, which is encoded but never decoded.
 */
export function DomainField<Target extends FieldTarget, const Options extends FieldOptions = FieldOptions>(
  target: Target,
  options?: Options & Record<Exclude<keyof Options, keyof FieldOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return createMemberDecorator('@DomainField', ({ owner, name, kind }) => {
    if (kind === 'method')
      throw invalidDeclaration(`${owner.name}.${name}`, '@DomainField goes on a property or a getter');
    registerField(owner, createFieldSpec(owner.name, name, target, options ?? {}, kind === 'getter'));
  });
}

export function registerField(owner: Model, spec: FieldSpec): void {
  registerFieldValidator(owner, spec);
  registerFieldTransform(owner, spec);
}
