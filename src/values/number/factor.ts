import type { Decimal } from './decimal.js';
import type { Integer } from './integer.js';
import type { Percentage } from './percentage.js';
import type { NumberLiteral } from './read-number.js';

/** A number without a unit. You can multiply or divide a value by it. */
export type Factor = NumberLiteral | Decimal | Integer | Percentage;

/** A whole number. The compiler rejects a literal with decimals, such as `1.5`. */
export type Count<N extends number> =
  bigint | Integer | (N & (number extends N ? unknown : `${N}` extends `${bigint}` ? unknown : never));
