// Valid bodies for a model, and bodies with one fault each.
import { tryRead, DomainError, type Issue } from '../../../domain/errors/error.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { Decoder } from '../../../model/decode/decoder.js';
import { numberKey, type Units, unitsFor } from '../../../model/dependent.js';
import type { Model } from '../../../model/field.js';
import { type Field, type Plan, planOf } from '../../../model/plan.js';
import { type Dice, plainDice, seededDice } from './dice.js';
import { type Body, drawMember, type Fullness, type Member, varyMember, withMember } from './members.js';
import { CHECK_SEARCH, Sampler } from './sampler.js';
import { Source } from './source.js';
import { type Boundaries, Verdicts } from './verdicts.js';

export interface BodyOptions {
  /**
   * Values by their keys on the wire, to take in place of made ones: for a property that has only stock
   * decorators, for a reference, or for a field that an invariant leaves little room.
   */
  readonly given?: Body | undefined;
}

/** The valid bodies, beside the typical one, in which each change to a field is tried. */
const OTHER_BASES = 6;

/** Decodes a body. Look-ups and async validators are not waited for. */
export function decoded(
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

function memberOf({ key, optional, fallback, nullable, each, options }: Field): Member {
  const { minItems, maxItems } = options;
  return { key, optional: optional || fallback !== undefined, nullable, each, minItems, maxItems };
}

function reachedFrom(model: Model): Model[] {
  const reached = new Set([model]);
  for (const each of reached) for (const field of planOf(each).fields) reached.add(field.model ?? each);
  return [...reached];
}

/** The bodies of one model, where it stands within its `holders`. Throws `invalid_argument` if it finds none. */
export class Bodies {
  readonly #fields: readonly Field[];
  /** The fields that lead back to a model on the way here. Below the top they hold as little as they may. */
  readonly #circular: ReadonlySet<Field>;
  readonly #nested = new Map<Model, Bodies>();
  readonly #source: Source;

  constructor(
    private readonly plan: Plan,
    private readonly given: Body = {},
    private readonly sampler = new Sampler(),
    private readonly holders: readonly Model[] = [],
  ) {
    if (holders.filter((model) => model === plan.model).length > 1)
      throw invalidArgument(
        plan.name,
        'must hold another of itself without end. Make one field on the way optional',
      );
    this.#fields = plan.reading.filter((field) => field.decoded);
    const leadsBack = ({ model }: Field): boolean =>
      model !== undefined && reachedFrom(model).some((each) => each === plan.model || holders.includes(each));
    this.#circular = new Set(holders.length > 0 ? this.#fields.filter(leadsBack) : []);
    const dice = seededDice();
    const isValid = (body: Body | undefined): boolean => body !== undefined && this.#judge(body).length === 0;
    // The typical body has every field and, as far as the invariants allow, the domains' examples.
    const typical =
      [this.#fill(plainDice(), 'full', () => false)].find(isValid) ??
      dice.first(CHECK_SEARCH, () => [this.#fill(dice, 'full', () => dice.oneIn(3))].find(isValid));
    this.#source = new Source({
      name: plan.name,
      known: [typical, this.#fill(plainDice(), 'least', () => false)],
      draw: (dice) => this.#fill(dice, 'any', () => true),
      judge: (body) => this.#judge(body),
      advice: 'Pass values for the keys in question, as { given }',
    });
  }

  get typical(): Body {
    return this.#source.known[0] as Body;
  }

  draw(dice: Dice): Body {
    return this.#source.draw(dice) as Body;
  }

  boundaries(): Boundaries {
    const dice = seededDice();
    const verdicts = new Verdicts((body) => this.#judge(body));
    const bases = [this.typical, ...Array.from({ length: OTHER_BASES }, () => this.draw(dice))];
    for (const body of this.#source.known) verdicts.add(body);
    for (const field of this.#fields) {
      const units = this.#unitsIn(field, this.typical) ?? {};
      const items = this.#boundariesOf(field, units);
      const another = (): unknown => this.#item(field, dice, true, units);
      varyMember(verdicts, memberOf(field), () => bases, items, another);
    }
    if (this.plan.invariants.length + this.plan.dependent.length > 0) {
      for (let left = CHECK_SEARCH; left > 0; left--) verdicts.addIfNew(this.#fill(dice, 'any', () => true));
      // The bodies so far may all be of the sort in which a field is not required.
      for (const { key } of this.plan.dependent.filter(({ options }) => options.requiredIf)) {
        const lacks = (body: Body): boolean => this.#judge(body).some(({ path }) => path[0] === key);
        const body = dice.first(CHECK_SEARCH, () =>
          [withMember(this.draw(dice), key, undefined)].find(lacks),
        );
        if (body !== undefined) verdicts.addFirst([body], key);
      }
    }
    return verdicts.boundaries;
  }

  #judge(body: unknown): readonly Issue[] {
    return decoded(this.plan, body).issues;
  }

  /** A body that may be valid. `isDrawn` says whether the next value is to be drawn, or typical. */
  #fill(dice: Dice, fullness: Fullness, isDrawn: () => boolean): Body | undefined {
    let body: Body = {};
    for (const [key, held] of Object.entries(this.given)) body = withMember(body, key, held);
    for (const field of this.#fields.filter(({ key }) => !Object.hasOwn(this.given, key))) {
      const units = this.#unitsIn(field, body);
      const isLast = units === undefined || this.#circular.has(field);
      const item = (): unknown => units && this.#item(field, dice, isDrawn(), units);
      body = withMember(
        body,
        field.key,
        drawMember(memberOf(field), dice, isLast ? 'least' : fullness, item),
      );
    }
    return body;
  }

  #item({ domain, model, sources }: Field, dice: Dice, isDrawn: boolean, units: Units): unknown {
    if (model !== undefined)
      return isDrawn ? this.#bodiesOf(model).draw(dice) : this.#bodiesOf(model).typical;
    if (domain === undefined) return undefined;
    try {
      return isDrawn ? this.sampler.draw(domain, dice, units) : this.sampler.typical(domain, units);
    } catch (thrown) {
      // The rest of the body may have chosen a currency or a unit that this domain lacks.
      if (sources === undefined) throw thrown;
      return undefined;
    }
  }

  #bodiesOf(model: Model): Bodies {
    const bodies =
      this.#nested.get(model) ??
      new Bodies(planOf(model), {}, this.sampler, [...this.holders, this.plan.model]);
    this.#nested.set(model, bodies);
    return bodies;
  }

  /** The units that a body gives to a field, or `undefined` if it lacks one. */
  #unitsIn(field: Field, body: Body): Units | undefined {
    if (field.sources === undefined) return {};
    const units = tryRead(() => unitsFor(field, decoded(this.plan, body).instance ?? {})).value;
    return units === undefined || Object.values(units).includes(undefined) ? undefined : units;
  }

  #boundariesOf(field: Field, units: Units): Boundaries {
    const { domain, model, sources } = field;
    const notObjects = ['text', []].map((input) => ({ input, code: 'invalid_type' }));
    if (domain === undefined) {
      if (model === undefined || model === this.plan.model || this.#circular.has(field))
        return { inside: [], outside: notObjects };
      const { inside, outside } = this.#bodiesOf(model).boundaries();
      return { inside, outside: [...outside, ...notObjects] };
    }
    const items = this.sampler.boundaries(domain, units);
    const [typical] = items.inside;
    if (sources !== undefined && isRecord(typical))
      items.inside.push(typical[numberKey(domain.descriptor.form)]);
    return items;
  }
}
