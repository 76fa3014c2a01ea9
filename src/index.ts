export type { Descriptor, Rule } from './domain/descriptor.js';
export { DomainError, type Issue, type Result } from './domain/error.js';
export type { FormatOptions, ParseLocaleOptions } from './domain/locale.js';
export type { DerivedDomain, Domain, Named, ValueOf } from './domain/types.js';
export type { DomainValue } from './domain/value.js';
export * from './text/index.js';
export * from './time/index.js';
