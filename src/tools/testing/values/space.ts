import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/dependent.js';
import type { Dice } from './dice.js';

/** What a domain's rules leave, as inputs. It proposes, and the domain judges: no space knows a custom check. */
export interface Space {
  /** An input that keeps the rules, more often than not. */
  draw(dice: Dice): unknown;
  /** The inputs at, next to and beyond each limit, and the special ones. `typical` is a valid wire form. */
  edges(typical: unknown): unknown[];
}

/** `units` fixes the currency or units of an amount. */
export type SpaceOf = (domain: Domain, units: Units) => Space;
