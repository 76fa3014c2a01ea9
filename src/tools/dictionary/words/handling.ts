// Describes in English how a domain's values are handled: masking, normalisation and storage.
import { type Descriptor, isMasked, rulesOf } from '../../../domain/descriptor.js';
import type { Mask } from '../../../domain/mask.js';
import { formatCount } from './counts.js';
import { FORM_WORDING } from './forms.js';

function describeMask(mask: Mask): string {
  if (mask === 'all') return 'Confidential: it is never shown.';
  if ('hideLast' in mask)
    return `Confidential: stars hide its last ${formatCount(mask.hideLast, 'character')}.`;
  const [end, count] = 'keepLast' in mask ? ['last', mask.keepLast] : ['first', mask.keepFirst];
  return `Confidential: stars hide all but its ${end} ${formatCount(count, 'character')}.`;
}

export function describeHandling(descriptor: Descriptor): string[] {
  const { mask, form, settings } = descriptor;
  const letterCase = rulesOf(descriptor, 'case').at(-1)?.case;
  const [right, wrong] =
    letterCase === 'upper' ? ['capitals', 'Small letters'] : ['small letters', 'Capitals'];
  const sentences = [
    mask ? describeMask(mask) : isMasked(descriptor) && 'Some of its parts are confidential.',
    settings.storable === false && 'It is never stored.',
    settings.trim === true && 'Spaces at either end are removed.',
    letterCase && `${wrong} are ${settings.wrongCase === 'refuse' ? 'refused' : `changed to ${right}`}.`,
    settings.ignoreCase === true && 'Values that differ only in case count as the same.',
    rulesOf(descriptor, 'layout').length > 0 &&
      'It may be typed with or without separators, and is kept without.',
    settings.unusual === true && 'Unusual addresses, such as those with quotes, are accepted.',
    settings.defaultRegion && `A number with no calling code is taken to be in ${settings.defaultRegion}.`,
    FORM_WORDING[form].handling,
    ...(settings.customUnits ?? []).map(({ symbol, dimension, digits }) =>
      digits === undefined
        ? `It has a unit of its own for ${dimension}: ${symbol}.`
        : `It has a currency of its own: ${symbol}, with ${formatCount(digits, 'decimal place')}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
