// Looks for the raw text of a masked value in all that the value shows.
import { definitionOf, isValue } from '../../domain/brand.js';
import { applyMask } from '../../domain/mask.js';
import type { DomainValue } from '../../domain/value.js';

/** A shorter text could turn up by chance. */
const SHORTEST = 6;

const bare = (text: string): string => text.replace(/[^\p{L}\p{N}*]/gu, '');

/** The masked values that a value is, or has as parts. */
function maskedIn(held: unknown): DomainValue[] {
  if (Array.isArray(held)) return held.flatMap(maskedIn);
  if (!isValue(held)) return [];
  const { mask, settings } = definitionOf(held).descriptor;
  if (mask !== undefined) return [held];
  return Object.keys(settings.parts ?? {}).flatMap((name) => maskedIn(Reflect.get(held, name)));
}

/** The getters of a value's classes. */
function gettersOf(holder: object | null): string[] {
  if (holder === null || holder === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(holder)).filter(([, each]) => 'get' in each);
  return [...own.map(([name]) => name), ...gettersOf(Object.getPrototypeOf(holder) as object | null)];
}

function shownBy(value: DomainValue): [way: string, text: string][] {
  const ways: [string, () => unknown][] = [
    ['toString', () => value.toString()],
    ['toJSON', () => value.toJSON()],
    ['format', () => value.format({ locale: 'en', zone: 'UTC' })],
    ['a copy of its properties', (): unknown => Object.values(value)],
    ...gettersOf(value).map((name): [string, () => unknown] => [
      name,
      (): unknown => Reflect.get(value, name),
    ]),
  ];
  return ways.map(([way, show]) => {
    try {
      const shown = show();
      return [way, bare(typeof shown === 'string' ? shown : JSON.stringify([shown]))];
    } catch (thrown) {
      return [`the error of ${way}`, bare(String(thrown))];
    }
  });
}

/** How a value shows what it should hide, if it does. */
export function leaksOf(value: DomainValue): string | undefined {
  for (const masked of maskedIn(value)) {
    const raw = String(masked.reveal());
    const secret = bare(raw);
    const drawn = bare(applyMask(definitionOf(masked).descriptor.mask ?? 'all', raw));
    // What an unmasked part beside it shows, or the mask itself, is no leak.
    const isPublic = drawn.includes(secret) || (masked !== value && othersShow(value, secret));
    if (secret.length < SHORTEST || isPublic) continue;
    const leak = [...shownBy(masked), ...shownBy(value)].find(([, text]) => text.includes(secret));
    if (leak !== undefined) return `${leak[0]} shows the raw value`;
  }
  return undefined;
}

function othersShow(held: unknown, secret: string): boolean {
  if (Array.isArray(held)) return held.some((item) => othersShow(item, secret));
  if (!isValue(held)) return false;
  const { mask, settings } = definitionOf(held).descriptor;
  if (settings.parts === undefined) return mask === undefined && bare(JSON.stringify(held)).includes(secret);
  return Object.keys(settings.parts).some((name) => othersShow(Reflect.get(held, name), secret));
}
