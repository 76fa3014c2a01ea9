import type { Decimal } from './decimal.js';
import type { Integer } from './integer.js';
import type { Percentage } from './percentage.js';
import type { NumberLiteral } from './read-number.js';

/** A pure number, by which a value can be multiplied or divided. */
export type Factor = NumberLiteral | Decimal | Integer | Percentage;

/** A whole number. A literal with decimals, such as `1.5`, is not one. */
export type Count<N extends number> =
  bigint | Integer | (N & (number extends N ? unknown : `${N}` extends `${bigint}` ? unknown : never));
