export { arbitrary } from './arbitrary.js';
export { boundaries } from './boundaries.js';
export { checkModels } from './check-models.js';
export type { Finding } from './check/finding.js';
export { domainEquality } from './equality.js';
export type { BodyOptions } from './values/bodies.js';
export type { Boundaries } from './values/boundary-collector.js';
export { verifyDomain } from './verify-domain.js';
