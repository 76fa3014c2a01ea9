/** Which characters of a text are shown. The others are drawn as `*`. */
export type Mask =
  'all' | { readonly keepLast: number } | { readonly keepFirst: number } | { readonly hideLast: number };

/** Of one length whatever it hides, since the length of a secret is a clue to it. */
const FULL_MASK = '********';

/** The text with its hidden characters starred. A text too short for its mask is hidden whole. */
export function applyMask(mask: Mask, text: string): string {
  if (mask === 'all') return FULL_MASK;
  const characters = [...text];
  const { length } = characters;
  if ('hideLast' in mask) characters.fill('*', Math.max(0, length - mask.hideLast));
  else if ('keepFirst' in mask) characters.fill('*', length > mask.keepFirst ? mask.keepFirst : 0);
  else characters.fill('*', 0, length > mask.keepLast ? length - mask.keepLast : length);
  return characters.join('');
}

/** Whether the text is what this mask draws: a value that was sent out, and has come back. */
export function looksMasked(mask: Mask, text: string): boolean {
  return text.includes('*') && (/^\*+$/.test(text) || applyMask(mask, text) === text);
}

/** Whether `outer` shows nothing that `inner` hides. */
export function hidesAtLeast(outer: Mask | undefined, inner: Mask | undefined): boolean {
  if (inner === undefined || outer === 'all') return true;
  if (outer === undefined || inner === 'all') return false;
  if ('hideLast' in outer) return 'hideLast' in inner && outer.hideLast >= inner.hideLast;
  if ('keepFirst' in outer) return 'keepFirst' in inner && outer.keepFirst <= inner.keepFirst;
  return 'keepLast' in inner && outer.keepLast <= inner.keepLast;
}
