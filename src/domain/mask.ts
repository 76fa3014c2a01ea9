/** Which characters of a secret are shown. The others are replaced with `*`. */
export type Mask =
  'all' | { readonly keepLast: number } | { readonly keepFirst: number } | { readonly hideLast: number };

/** Always eight stars, so that the mask does not show the length of the secret. */
const FULL_MASK = '********';

/** Replaces the hidden characters with `*`. If the text is too short for its mask, all of it is hidden. */
export function applyMask(mask: Mask, text: string): string {
  if (mask === 'all') return FULL_MASK;
  const characters = [...text];
  const { length } = characters;
  if ('hideLast' in mask) characters.fill('*', Math.max(0, length - mask.hideLast));
  else if ('keepFirst' in mask) characters.fill('*', length > mask.keepFirst ? mask.keepFirst : 0);
  else characters.fill('*', 0, length > mask.keepLast ? length - mask.keepLast : length);
  return characters.join('');
}

/** Whether the text looks like the output of this mask, as when a client sends `****1111` back. */
export function looksMasked(mask: Mask, text: string): boolean {
  return text.includes('*') && (/^\*+$/.test(text) || applyMask(mask, text) === text);
}

/** Whether `outer` hides every character that `inner` hides. */
export function hidesAtLeast(outer: Mask | undefined, inner: Mask | undefined): boolean {
  if (inner === undefined || outer === 'all') return true;
  if (outer === undefined || inner === 'all') return false;
  if ('hideLast' in outer) return 'hideLast' in inner && outer.hideLast >= inner.hideLast;
  if ('keepFirst' in outer) return 'keepFirst' in inner && outer.keepFirst <= inner.keepFirst;
  return 'keepLast' in inner && outer.keepLast <= inner.keepLast;
}
