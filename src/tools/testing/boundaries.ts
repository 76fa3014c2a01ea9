import { isDomain } from '../../domain/brand.js';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import { planOf } from '../../model/plan.js';
import { Bodies, type BodyOptions } from './values/bodies.js';
import { Sampler } from './values/sampler.js';
import type { Boundaries } from './values/verdicts.js';

/**
 * Inputs at, next to and beyond each limit of a domain, with its examples and the special cases. They are the
 * same in every run, unless a rule reads the clock. Throws `invalid_argument` if it finds no valid value.
 */
export function boundaries(domain: Domain): Boundaries;
/** Whole bodies for a model: valid ones with a field at each limit, and others with one fault each. */
export function boundaries(model: Model, options?: BodyOptions): Boundaries<Record<string, unknown>>;
export function boundaries(subject: Domain | Model, options: BodyOptions = {}): Boundaries {
  if (isDomain(subject)) return new Sampler().boundaries(subject);
  return new Bodies(planOf(subject), options.given).boundaries();
}
