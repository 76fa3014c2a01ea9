// Generates valid request bodies for a model, and bodies that each have one mistake.
import { tryRead, DomainError, type Issue } from '../../../domain/errors/error.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { Decoder } from '../../../model/decode/decoder.js';
import { numberKeyOf, type Units, resolveUnits } from '../../../model/unit-sources.js';
import type { Model } from '../../../model/field.js';
import { type Field, type Plan, planOf } from '../../../model/plan.js';
import { type ChoiceSource, createSimplestSource, createSeededSource } from './choice-source.js';
import {
  type Body,
  drawMember,
  type Fullness,
  type Member,
  collectMemberBoundaries,
  withMember,
} from './members.js';
import { CHECK_SEARCH_TRIES, Sampler } from './sampler.js';
import { InputGenerator } from './input-generator.js';
import { type Boundaries, BoundaryCollector } from './boundary-collector.js';

export interface BodyOptions {
  /**
   * Fixed values to use instead of generated ones, by their JSON keys. Use this for a property that has only
   * class-validator decorators, for a reference, or for a field that an invariant restricts to a few values.
   */
  readonly given?: Body | undefined;
}

/** How many valid bodies, in addition to the typical one, each change to a field is tried in. */
const EXTRA_BASES = 6;

/** Decodes a body. It does not wait for look-ups or async validators. */
export function decodeBody(
  plan: Plan,
  body: unknown,
): { instance: object | undefined; issues: readonly Issue[] } {
  const decoder = new Decoder({}, true);
  try {
    return { instance: decoder.decode(plan, body), issues: decoder.issues };
  } catch (thrown) {
    if (!(thrown instanceof DomainError) || thrown.code !== 'faulty_check') throw thrown;
    return { instance: undefined, issues: thrown.issues };
  }
}

function memberOf({ key, optional, defaultInput, nullable, each, options }: Field): Member {
  const { minItems, maxItems } = options;
  return { key, optional: optional || defaultInput !== undefined, nullable, each, minItems, maxItems };
}

function findReachableModels(model: Model): Model[] {
  const reached = new Set([model]);
  for (const each of reached) for (const field of planOf(each).fields) reached.add(field.model ?? each);
  return [...reached];
}

/**
 * Generates the bodies of one model. `ancestors` lists the models that it is nested in, outermost first. The
 * constructor throws `invalid_argument` if it finds no valid body.
 */
export class BodySampler {
  readonly #fields: readonly Field[];
  /** The fields that lead back to this model or an ancestor. In a nested body they are kept as empty as possible. */
  readonly #circular: ReadonlySet<Field>;
  readonly #nested = new Map<Model, BodySampler>();
  readonly #generator: InputGenerator;

  constructor(
    private readonly plan: Plan,
    private readonly given: Body = {},
    private readonly sampler = new Sampler(),
    private readonly ancestors: readonly Model[] = [],
  ) {
    if (ancestors.filter((model) => model === plan.model).length > 1)
      throw invalidArgument(
        plan.name,
        'must hold another of itself without end. Make one field on the way optional',
      );
    this.#fields = plan.readOrder.filter((field) => field.decoded);
    const leadsBack = ({ model }: Field): boolean =>
      model !== undefined &&
      findReachableModels(model).some((each) => each === plan.model || ancestors.includes(each));
    this.#circular = new Set(ancestors.length > 0 ? this.#fields.filter(leadsBack) : []);
    const source = createSeededSource();
    const isValid = (body: Body | undefined): boolean =>
      body !== undefined && this.#validate(body).length === 0;
    // The typical body has every field. It uses the domains' examples, as far as the invariants allow.
    const typical =
      [this.#buildBody(createSimplestSource(), 'full', () => false)].find(isValid) ??
      source.retry(CHECK_SEARCH_TRIES, () =>
        [this.#buildBody(source, 'full', () => source.oneIn(3))].find(isValid),
      );
    this.#generator = new InputGenerator({
      name: plan.name,
      known: [typical, this.#buildBody(createSimplestSource(), 'least', () => false)],
      draw: (source) => this.#buildBody(source, 'any', () => true),
      validate: (body) => this.#validate(body),
      advice: 'Pass values for the keys in question, as { given }',
    });
  }

  get typical(): Body {
    return this.#generator.known[0] as Body;
  }

  draw(source: ChoiceSource): Body {
    return this.#generator.draw(source) as Body;
  }

  boundaries(): Boundaries {
    const source = createSeededSource();
    const collector = new BoundaryCollector((body) => this.#validate(body));
    const bases = [this.typical, ...Array.from({ length: EXTRA_BASES }, () => this.draw(source))];
    for (const body of this.#generator.known) collector.add(body);
    for (const field of this.#fields) {
      const units = this.#findUnits(field, this.typical) ?? {};
      const items = this.#boundariesOf(field, units);
      const drawItem = (): unknown => this.#buildItem(field, source, true, units);
      collectMemberBoundaries(collector, memberOf(field), () => bases, items, drawItem);
    }
    if (this.plan.invariants.length + this.plan.dependentFields.length > 0) {
      for (let remaining = CHECK_SEARCH_TRIES; remaining > 0; remaining--)
        collector.addIfNew(this.#buildBody(source, 'any', () => true));
      // The field may be optional in every body so far, so search for a body in which it is required.
      for (const { key } of this.plan.dependentFields.filter(({ options }) => options.requiredIf)) {
        const hasIssueAtKey = (body: Body): boolean =>
          this.#validate(body).some(({ path }) => path[0] === key);
        const body = source.retry(CHECK_SEARCH_TRIES, () =>
          [withMember(this.draw(source), key, undefined)].find(hasIssueAtKey),
        );
        if (body !== undefined) collector.addFirst([body], key);
      }
    }
    return collector.boundaries;
  }

  #validate(body: unknown): readonly Issue[] {
    return decodeBody(this.plan, body).issues;
  }

  /** Builds a body, which may be invalid. `isDrawn` decides for each value whether it is random or typical. */
  #buildBody(source: ChoiceSource, fullness: Fullness, isDrawn: () => boolean): Body | undefined {
    let body: Body = {};
    for (const [key, value] of Object.entries(this.given)) body = withMember(body, key, value);
    for (const field of this.#fields.filter(({ key }) => !Object.hasOwn(this.given, key))) {
      const units = this.#findUnits(field, body);
      const isMinimal = units === undefined || this.#circular.has(field);
      const item = (): unknown => units && this.#buildItem(field, source, isDrawn(), units);
      body = withMember(
        body,
        field.key,
        drawMember(memberOf(field), source, isMinimal ? 'least' : fullness, item),
      );
    }
    return body;
  }

  #buildItem(
    { domain, model, sources }: Field,
    source: ChoiceSource,
    isDrawn: boolean,
    units: Units,
  ): unknown {
    if (model !== undefined)
      return isDrawn ? this.#samplerFor(model).draw(source) : this.#samplerFor(model).typical;
    if (domain === undefined) return undefined;
    try {
      return isDrawn ? this.sampler.draw(domain, source, units) : this.sampler.typical(domain, units);
    } catch (thrown) {
      // Another field may have chosen a currency or unit that this domain does not allow.
      if (sources === undefined) throw thrown;
      return undefined;
    }
  }

  #samplerFor(model: Model): BodySampler {
    const sampler =
      this.#nested.get(model) ??
      new BodySampler(planOf(model), {}, this.sampler, [...this.ancestors, this.plan.model]);
    this.#nested.set(model, sampler);
    return sampler;
  }

  /** Returns the units that a field takes from the rest of the body, or `undefined` if one of them is missing. */
  #findUnits(field: Field, body: Body): Units | undefined {
    if (field.sources === undefined) return {};
    const units = tryRead(() => resolveUnits(field, decodeBody(this.plan, body).instance ?? {})).value;
    return units === undefined || Object.values(units).includes(undefined) ? undefined : units;
  }

  #boundariesOf(field: Field, units: Units): Boundaries {
    const { domain, model, sources } = field;
    const notObjects = ['text', []].map((input) => ({ input, code: 'invalid_type' }));
    if (domain === undefined) {
      if (model === undefined || model === this.plan.model || this.#circular.has(field))
        return { inside: [], outside: notObjects };
      const { inside, outside } = this.#samplerFor(model).boundaries();
      return { inside, outside: [...outside, ...notObjects] };
    }
    const items = this.sampler.boundaries(domain, units);
    const [typical] = items.inside;
    if (sources !== undefined && isRecord(typical))
      items.inside.push(typical[numberKeyOf(domain.descriptor.form)]);
    return items;
  }
}
