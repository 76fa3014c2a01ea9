// Every way by which an input reaches a domain or a model. Each gives the issues that it finds, or none.
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { Composite, type Domain, DomainError, type Issue, Range } from 'domain-values';
import { applyPatch, decode, DomainField, safeDecode, schemaOf } from 'domain-values/decorators';
import { validateMember } from '../../decorators/class-validator/validator-bridge.js';

export type Way = (input: any) => readonly Pick<Issue, 'code' | 'message'>[];

/** The issues that a call throws. Anything but a `DomainError` passes through. */
export function thrownBy(call: () => unknown): readonly Issue[] {
  try {
    call();
    return [];
  } catch (thrown) {
    if (thrown instanceof DomainError) return thrown.issues;
    throw thrown;
  }
}

/** A model whose one field is `value`. */
export function holderOf(target: unknown, options: object = {}): new () => { value?: any } {
  class Holder {
    value?: unknown;
  }
  (DomainField as any)(target, options)(Holder.prototype, 'value');
  return Holder;
}

function issuesIn({ target, property, constraints, children = [] }: ValidationError): Issue[] {
  return [
    ...(constraints?.domainField ? validateMember(target!, property) : []),
    ...children.flatMap(issuesIn),
  ];
}

export function waysIntoModel(Model: new () => object): Record<string, Way> {
  return {
    decode: (input) => thrownBy(() => decode(Model, input)),
    'decode in a locale': (input) => thrownBy(() => decode(Model, input, { locale: 'en', zone: 'UTC' })),
    safeDecode: (input) => safeDecode(Model, input).issues ?? [],
    schemaOf: (input) => (schemaOf(Model)['~standard'].validate(input) as any).issues ?? [],
    applyPatch: (input) => thrownBy(() => applyPatch(new Model(), input)),
    plainToInstance: (input) => validateSync(plainToInstance(Model, input as object)).flatMap(issuesIn),
  };
}

/** The ways that take a wire form. `of` and `parseLocale` take other arguments. */
export function waysIntoDomain(domain: Domain & Record<string, any>): Record<string, Way> {
  const Parcel = Composite.domain('Parcel', { parts: { value: domain } });
  const ways: Record<string, Way> = {
    parse: (input) => thrownBy(() => domain.parse(input)),
    safeParse: (input) => domain.safeParse(input).issues ?? [],
    '~standard': (input) => domain['~standard'].validate(input).issues ?? [],
    Composite: (value) => thrownBy(() => Parcel.parse({ value })),
  };
  for (const [name, way] of Object.entries(waysIntoModel(holderOf(domain))))
    ways[name] = (value) => way({ value });
  if ('compare' in domain.prototype) {
    const Span = (Range as any).domain('Span', { of: domain, unbounded: 'end' });
    ways.Range = (start) => thrownBy(() => Span.parse({ start }));
  }
  return ways;
}
