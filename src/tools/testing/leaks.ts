// Tests whether the raw text of a masked value appears in any of the value's output.
import { definitionOf, isValue } from '../../domain/brand.js';
import { applyMask } from '../../domain/mask.js';
import type { DomainValue } from '../../domain/value.js';

/** Shorter secrets are not tested, because they could appear in the output by chance. */
const MIN_SECRET_LENGTH = 6;

const stripPunctuation = (text: string): string => text.replace(/[^\p{L}\p{N}*]/gu, '');

/** Returns the value itself if it is masked, and otherwise its masked parts at any depth. */
function findMaskedValues(value: unknown): DomainValue[] {
  if (Array.isArray(value)) return value.flatMap(findMaskedValues);
  if (!isValue(value)) return [];
  const { mask, settings } = definitionOf(value).descriptor;
  if (mask !== undefined) return [value];
  return Object.keys(settings.parts ?? {}).flatMap((name) => findMaskedValues(Reflect.get(value, name)));
}

/** Returns the names of the getters on an object and on its prototypes. */
function listGetters(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object)).filter(([, each]) => 'get' in each);
  return [...own.map(([name]) => name), ...listGetters(Object.getPrototypeOf(object) as object | null)];
}

function collectOutputs(value: DomainValue): [label: string, text: string][] {
  const outputs: [string, () => unknown][] = [
    ['toString', () => value.toString()],
    ['toJSON', () => value.toJSON()],
    ['format', () => value.format({ locale: 'en', zone: 'UTC' })],
    ['a copy of its properties', (): unknown => Object.values(value)],
    ...listGetters(value).map((name): [string, () => unknown] => [
      name,
      (): unknown => Reflect.get(value, name),
    ]),
  ];
  return outputs.map(([label, show]) => {
    try {
      const shown = show();
      return [label, stripPunctuation(typeof shown === 'string' ? shown : JSON.stringify([shown]))];
    } catch (thrown) {
      return [`the error of ${label}`, stripPunctuation(String(thrown))];
    }
  });
}

/** Returns a description of the first leak, such as "toJSON shows the raw value", or `undefined` if there is none. */
export function findLeak(value: DomainValue): string | undefined {
  for (const masked of findMaskedValues(value)) {
    const raw = String(masked.reveal());
    const secret = stripPunctuation(raw);
    const maskedText = stripPunctuation(applyMask(definitionOf(masked).descriptor.mask ?? 'all', raw));
    // It is not a leak if the mask itself shows the text, or if an unmasked part contains the same text.
    // eslint-disable-next-line domain-values/no-identity-comparison -- It asks whether this is a part or the whole.
    const isPublic = maskedText.includes(secret) || (masked !== value && isInUnmaskedPart(value, secret));
    if (secret.length < MIN_SECRET_LENGTH || isPublic) continue;
    const leak = [...collectOutputs(masked), ...collectOutputs(value)].find(([, text]) =>
      text.includes(secret),
    );
    if (leak !== undefined) return `${leak[0]} shows the raw value`;
  }
  return undefined;
}

function isInUnmaskedPart(value: unknown, secret: string): boolean {
  if (Array.isArray(value)) return value.some((item) => isInUnmaskedPart(item, secret));
  if (!isValue(value)) return false;
  const { mask, settings } = definitionOf(value).descriptor;
  if (settings.parts === undefined)
    return mask === undefined && stripPunctuation(JSON.stringify(value)).includes(secret);
  return Object.keys(settings.parts).some((name) => isInUnmaskedPart(Reflect.get(value, name), secret));
}
