import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/unit-sources.js';
import type { ChoiceSource } from './choice-source.js';

/**
 * Proposes candidate inputs from a domain's rules. The domain must still validate each candidate, because a space knows
 * nothing about the user's checks.
 */
export interface InputSpace {
  /** Draws a random input, which usually passes the rules. */
  draw(source: ChoiceSource): unknown;
  /** Returns the inputs at, next to and beyond each bound, and special cases. `typical` is a valid wire form. */
  edgeCases(typical: unknown): unknown[];
  /** Builds a typical input. If a space does not have this method, its simplest draw is used. */
  buildTypical?(): unknown;
}

/** Creates the input space of a domain. For an amount, `units` fixes the currency or units. */
export type SpaceFactory = (domain: Domain, units: Units) => InputSpace;
