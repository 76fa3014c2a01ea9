import { type Descriptor, rulesOf } from '../descriptor.js';
import { intersectLists, type JsonSchema } from './context.js';

/** JSON Schema can't bound a number that is written as text, so only the decimals are in the pattern. */
function decimalText({ settings: { scale } }: Descriptor, suffix = ''): JsonSchema {
  const decimals = scale === undefined ? '(\\.[0-9]+)?' : scale === 0 ? '' : `(\\.[0-9]{1,${scale}})?`;
  return { type: 'string', pattern: `^-?[0-9]+${decimals}${suffix}$` };
}

function integer(descriptor: Descriptor): JsonSchema {
  const { MAX_SAFE_INTEGER } = Number;
  const step = rulesOf(descriptor, 'step').at(-1)?.step;
  const widest = rulesOf(descriptor, 'precision').map(({ precision }) => 10 ** precision - 1);
  const limit = Math.min(MAX_SAFE_INTEGER, ...widest);
  return {
    type: 'integer',
    minimum: Math.max(
      -limit,
      ...rulesOf(descriptor, 'min').map(({ min }) => Math.ceil(Number(min))),
      ...rulesOf(descriptor, 'exclusiveMin').map(({ min }) => Math.floor(Number(min)) + 1),
    ),
    maximum: Math.min(
      limit,
      ...rulesOf(descriptor, 'max').map(({ max }) => Math.floor(Number(max))),
      ...rulesOf(descriptor, 'exclusiveMax').map(({ max }) => Math.ceil(Number(max)) - 1),
    ),
    ...(step !== undefined && { multipleOf: Number(step) }),
  };
}

function currency(descriptor: Descriptor): JsonSchema {
  const codes = intersectLists(rulesOf(descriptor, 'currencies').map(({ currencies }) => currencies));
  if (codes !== undefined) return { type: 'string', enum: codes };
  return descriptor.settings.customUnits ? { type: 'string' } : { type: 'string', pattern: '^[A-Z]{3}$' };
}

function unit(descriptor: Descriptor, kind: 'units' | 'unit' | 'per'): JsonSchema {
  const closed = rulesOf(descriptor, kind).filter(({ dimensions }) => dimensions.length === 0);
  const symbols = intersectLists(closed.map(({ units }) => units));
  return { type: 'string', ...(symbols && { enum: symbols }) };
}

function object(properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, required: Object.keys(properties), additionalProperties: false };
}

/** The schema of the numeric forms, and of `currency` and `unit`. */
export function numberSchema(descriptor: Descriptor): JsonSchema {
  const value = decimalText(descriptor);
  switch (descriptor.form) {
    case 'integer':
      return integer(descriptor);
    case 'percentage':
      return decimalText(descriptor, '%');
    case 'currency':
      return currency(descriptor);
    case 'unit':
      return unit(descriptor, 'units');
    case 'money':
      return object({ amount: value, currency: currency(descriptor) });
    case 'quantity':
      return object({ value, unit: unit(descriptor, 'units') });
    case 'rate':
      return object({ value, unit: unit(descriptor, 'unit'), per: unit(descriptor, 'per') });
    default:
      return value;
  }
}
