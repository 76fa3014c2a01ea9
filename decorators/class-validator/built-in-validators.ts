// Decides what each built-in validator of class-validator does beside `@DomainField`. It either gives the result that
// it gives on a plain property, or it is refused.
import { isDomain, isValue } from '../../src/domain/brand.js';
import { RejectedInput } from '../../src/model/encode/field-value.js';
import type { FieldSpec } from '../../src/model/field.js';
import { AMOUNT_FORMS } from '../../src/model/forms.js';
import type { Validation } from './metadata.js';

/** The validators that work, by the name in their metadata. `isDefined` works too, and needs no change. */
const ADAPTED = [
  'isNotEmpty',
  'isArray',
  'isObject',
  'isInstance',
  'arrayNotEmpty',
  'arrayMinSize',
  'arrayMaxSize',
];

/**
 * The decorators that would test the value object. Reading them from the package's exports would put every validator,
 * and libphonenumber-js, in a browser bundle. A test compares this list with those exports.
 */
const REFUSED = `
  ArrayContains ArrayNotContains ArrayUnique Contains Equals IsAlpha IsAlphanumeric IsAscii IsBIC IsBase32 IsBase58
  IsBase64 IsBoolean IsBooleanString IsBtcAddress IsByteLength IsCreditCard IsCurrency IsDataURI IsDate IsDateString
  IsDecimal IsDivisibleBy IsEAN IsEmail IsEmpty IsEnum IsEthereumAddress IsFQDN IsFirebasePushId IsFullWidth IsHSL
  IsHalfWidth IsHash IsHexColor IsHexadecimal IsIBAN IsIP IsISBN IsISIN IsISO31661Alpha2 IsISO31661Alpha3
  IsISO31661Numeric IsISO4217CurrencyCode IsISO6391 IsISO8601 IsISRC IsISSN IsIdentityCard IsIn IsInt IsJSON IsJWT
  IsLatLong IsLatitude IsLocale IsLongitude IsLowercase IsMACAddress IsMagnetURI IsMilitaryTime IsMimeType
  IsMobilePhone IsMongoId IsMultibyte IsNegative IsNotEmptyObject IsNotIn IsNumber IsNumberString IsOctal
  IsPassportNumber IsPhoneNumber IsPort IsPositive IsPostalCode IsRFC3339 IsRgbColor IsSemVer IsString
  IsStrongPassword IsSurrogatePair IsTaxId IsTimeZone IsUUID IsUppercase IsUrl IsVariableWidth Length Matches Max
  MaxDate MaxLength Min MinDate MinLength NotContains NotEquals`
  .trim()
  .split(/\s+/);

/** The name in the metadata differs from the decorator's in case, as `isUuid` does. That of `Length` is `isLength`. */
const refusedByName = new Map(
  REFUSED.map((each) => [each === 'Length' ? 'islength' : each.toLowerCase(), each]),
);

const ADVICE: Readonly<Record<string, string>> = {
  ArrayUnique: 'Two equal values are two objects: compare them with equals, in an @Invariant',
  IsEmpty: 'To ignore the input, write { readOnly: true }',
  IsNotEmptyObject: 'Remove it, and make a part or a field required',
};

const adaptedClasses = new WeakSet<object>();

/**
 * Returns the name of a built-in validator, or `''` for any other. A user's validator may have the same name, so this
 * also looks for the `$property` that every built-in has in its default message.
 */
function builtInNameOf({ name = '', constraintCls, constraints }: Validation): string {
  if (!ADAPTED.includes(name) && !refusedByName.has(name.toLowerCase())) return '';
  try {
    const prototype = constraintCls.prototype as { defaultMessage(args: object): string };
    return prototype.defaultMessage({ constraints }).includes('$property') ? name : '';
  } catch {
    return '';
  }
}

/** Returns the decorator's name and what to write instead, if a validator can't work on a field. */
export function findConflict(validation: Validation, spec: FieldSpec): [string, string] | undefined {
  const { each, constraints } = validation;
  const name = builtInNameOf(validation);
  const refused = refusedByName.get(name.toLowerCase());
  if (refused !== undefined) {
    const general = 'It would test the value object: put the rule in the domain, or in an @Invariant';
    return [`@${refused}`, ADVICE[refused] ?? general];
  }
  const { target } = spec;
  // A list is still a list, and a nested model is still an instance of its class.
  if (!isDomain(target) || (spec.options.each && !each)) return undefined;
  const { form, settings, name: domain } = target.descriptor;
  if (name === 'isObject' && AMOUNT_FORMS[form] === undefined && settings.parts === undefined)
    return ['@IsObject', `Remove it: ${domain} is not an object in JSON`];
  if (name !== 'isInstance') return undefined;
  const expected: unknown = constraints[0];
  const fits =
    expected === target || (typeof expected === 'function' && target.prototype instanceof expected);
  return fits ? undefined : ['@IsInstance', `Remove it: the property contains a value of ${domain}`];
}

/**
 * Makes a validator test the wire form of a value, so that `@IsNotEmpty` sees `''`. It also passes a rejected input,
 * which the field's own validator reports. Other validators are left unchanged.
 */
export function adaptValidator(validation: Validation): void {
  const { constraintCls } = validation;
  const name = builtInNameOf(validation);
  if (!ADAPTED.includes(name) || adaptedClasses.has(constraintCls)) return;
  // class-validator creates this class for each use of a built-in decorator, so no other property is affected.
  adaptedClasses.add(constraintCls);
  const prototype = constraintCls.prototype as { validate: (this: unknown, ...args: unknown[]) => unknown };
  const original = prototype.validate;
  prototype.validate = function (value, args) {
    if (value instanceof RejectedInput) return true;
    return original.call(this, isValue(value) && name !== 'isInstance' ? value.reveal() : value, args);
  };
}
