import type * as FastCheck from 'fast-check';
import { read } from '../../domain/read.js';
import { isDomain } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import type { Domain, Widened } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import type { Model } from '../../model/field.js';
import { planOf } from '../../model/plan.js';
import { optionalPeer } from './peer.js';
import { Bodies, type BodyOptions, decoded } from './values/bodies.js';
import { areSimpler, Dice, simplifications } from './values/dice.js';
import { Sampler } from './values/sampler.js';

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- Only in this form does it reach the declarations.
/** @ts-ignore fast-check is an optional peer, and the other exports must compile without it. */
type Arbitrary<T> = import('fast-check').Arbitrary<T>;

/**
 * A fast-check arbitrary of valid values, which shrink to simpler valid ones. Throws `invalid_argument` at once
 * if it finds none, and `operation_not_allowed` if fast-check is not installed.
 */
export function arbitrary<T extends DomainValue>(domain: Domain<T>): Arbitrary<Widened<T>>;
/** An arbitrary of decoded instances of a model. */
export function arbitrary<T extends object>(model: Model<T>, options?: BodyOptions): Arbitrary<T>;
export function arbitrary(subject: Domain | Model, options: BodyOptions = {}): Arbitrary<unknown> {
  const fc = optionalPeer('fast-check') as typeof FastCheck | undefined;
  if (fc === undefined) {
    throw operationNotAllowed(
      'This project',
      'arbitrary',
      'Install fast-check: npm install --save-dev fast-check.',
    );
  }
  if (isDomain(subject)) {
    const sampler = new Sampler();
    sampler.typical(subject);
    return fromDice(
      fc,
      (dice) => sampler.draw(subject, dice),
      (input) => read(subject, input),
    );
  }
  const plan = planOf(subject);
  const bodies = new Bodies(plan, options.given);
  return fromDice(
    fc,
    (dice) => bodies.draw(dice),
    (body) => {
      const { instance, issues } = decoded(plan, body);
      if (issues.length > 0) throw new DomainError(issues);
      return instance;
    },
  );
}

/** A value shrinks by being drawn again from simpler rolls, so that every rule still holds of it. */
function fromDice<T>(
  fc: typeof FastCheck,
  draw: (dice: Dice) => unknown,
  make: (input: unknown) => T,
): Arbitrary<T> {
  interface Context {
    readonly rolls: readonly bigint[];
    readonly input: unknown;
  }
  const valueOf = (context: Context): FastCheck.Value<T> => new fc.Value(make(context.input), context);

  function* simpler({ rolls, input }: Context): Generator<FastCheck.Value<T>> {
    const seen = new Set([JSON.stringify(input)]);
    for (const script of simplifications(rolls)) {
      const dice = new Dice(script);
      const drawn = draw(dice);
      if (dice.hasMisplayed || !areSimpler(dice.rolls, rolls) || seen.has(JSON.stringify(drawn))) continue;
      seen.add(JSON.stringify(drawn));
      yield valueOf({ rolls: dice.rolls, input: drawn });
    }
  }

  return new (class extends fc.Arbitrary<T> {
    generate(random: FastCheck.Random): FastCheck.Value<T> {
      const dice = new Dice((most) => random.nextBigInt(0n, most));
      return valueOf({ input: draw(dice), rolls: dice.rolls });
    }

    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A type guard must name its subject.
    canShrinkWithoutContext(value: unknown): value is T {
      return false;
    }

    shrink(_value: T, context: unknown): FastCheck.Stream<FastCheck.Value<T>> {
      return context === undefined ? fc.Stream.nil() : fc.stream(simpler(context as Context));
    }
  })();
}
