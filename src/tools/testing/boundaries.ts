import { isDomain } from '../../domain/brand.js';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import { planOf } from '../../model/plan.js';
import { BodySampler, type BodyOptions } from './values/bodies.js';
import { Sampler } from './values/sampler.js';
import type { Boundaries } from './values/boundary-collector.js';

/**
 * Returns test inputs for a domain: valid ones in `inside`, and invalid ones in `outside`. They include inputs at, next
 * to and beyond each bound, the domain's examples, and special cases such as empty text. The inputs are the same in
 * every run, unless a rule depends on the current time. Throws `invalid_argument` if it finds no valid value.
 */
export function boundaries(domain: Domain): Boundaries;
/**
 * Returns complete request bodies for a model. Each body in `inside` is valid and has a field at one of its bounds.
 * Each body in `outside` has one mistake.
 */
export function boundaries(model: Model, options?: BodyOptions): Boundaries<Record<string, unknown>>;
export function boundaries(subject: Domain | Model, options: BodyOptions = {}): Boundaries {
  if (isDomain(subject)) return new Sampler().boundaries(subject);
  return new BodySampler(planOf(subject), options.given).boundaries();
}
