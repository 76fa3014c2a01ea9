import { type Descriptor, rulesOf } from '../descriptor.js';
import { intersectLists, type JsonSchema } from './context.js';

/** JSON Schema has no minimum or maximum for a number in a string, so the pattern checks only the decimals. */
function decimalText({ settings: { scale } }: Descriptor, suffix = ''): JsonSchema {
  const decimals = scale === undefined ? '(\\.[0-9]+)?' : scale === 0 ? '' : `(\\.[0-9]{1,${scale}})?`;
  return { type: 'string', pattern: `^-?[0-9]+${decimals}${suffix}$` };
}

export function integerSchema(descriptor: Descriptor): JsonSchema {
  const { MAX_SAFE_INTEGER } = Number;
  const step = rulesOf(descriptor, 'step').at(-1)?.step;
  const largest = rulesOf(descriptor, 'precision').map(({ precision }) => 10 ** precision - 1);
  const limit = Math.min(MAX_SAFE_INTEGER, ...largest);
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

export function currencySchema(descriptor: Descriptor): JsonSchema {
  const codes = intersectLists(rulesOf(descriptor, 'currencies').map(({ currencies }) => currencies));
  if (codes !== undefined) return { type: 'string', enum: codes };
  return descriptor.settings.customUnits ? { type: 'string' } : { type: 'string', pattern: '^[A-Z]{3}$' };
}

function symbolSchema(descriptor: Descriptor, kind: 'units' | 'unit' | 'per'): JsonSchema {
  const symbolRules = rulesOf(descriptor, kind).filter(({ dimensions }) => dimensions.length === 0);
  const symbols = intersectLists(symbolRules.map(({ units }) => units));
  return { type: 'string', ...(symbols && { enum: symbols }) };
}

function objectSchema(properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, required: Object.keys(properties), additionalProperties: false };
}

export function decimalSchema(descriptor: Descriptor): JsonSchema {
  return decimalText(descriptor);
}

export function percentageSchema(descriptor: Descriptor): JsonSchema {
  return decimalText(descriptor, '%');
}

export function unitSchema(descriptor: Descriptor): JsonSchema {
  return symbolSchema(descriptor, 'units');
}

export function moneySchema(descriptor: Descriptor): JsonSchema {
  return objectSchema({ amount: decimalText(descriptor), currency: currencySchema(descriptor) });
}

export function quantitySchema(descriptor: Descriptor): JsonSchema {
  return objectSchema({ value: decimalText(descriptor), unit: unitSchema(descriptor) });
}

export function rateSchema(descriptor: Descriptor): JsonSchema {
  return objectSchema({
    value: decimalText(descriptor),
    unit: symbolSchema(descriptor, 'unit'),
    per: symbolSchema(descriptor, 'per'),
  });
}
