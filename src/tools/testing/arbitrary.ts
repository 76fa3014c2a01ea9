import type * as FastCheck from 'fast-check';
import { read } from '../../domain/read.js';
import { isDomain } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import { requireVersion } from '../../domain/peers/supported.js';
import type { Domain, Widened } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import type { Model } from '../../model/field.js';
import { planOf } from '../../model/plan.js';
import { loadOptionalPeer } from './peer.js';
import { BodySampler, type BodyOptions, decodeBody } from './values/bodies.js';
import { areSimpler, ChoiceSource, shrinkChoices } from './values/choice-source.js';
import { Sampler } from './values/sampler.js';

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- Only a JSDoc @ts-ignore is kept in the .d.ts file.
/** @ts-ignore fast-check is an optional peer, and the other exports must compile without it. */
type Arbitrary<T> = import('fast-check').Arbitrary<T>;

/**
 * Returns a fast-check arbitrary that generates valid values of a domain. They shrink to simpler values that are also
 * valid. Throws `invalid_argument` immediately if it finds no valid value, and `operation_not_allowed` if fast-check is
 * not installed, or `unsupported_version` if its version does not work.
 */
export function arbitrary<T extends DomainValue>(domain: Domain<T>): Arbitrary<Widened<T>>;
/** Returns a fast-check arbitrary that generates valid, decoded instances of a model. */
export function arbitrary<T extends object>(model: Model<T>, options?: BodyOptions): Arbitrary<T>;
export function arbitrary(subject: Domain | Model, options: BodyOptions = {}): Arbitrary<unknown> {
  const fc = loadOptionalPeer('fast-check') as typeof FastCheck | undefined;
  if (fc === undefined) {
    throw operationNotAllowed(
      'This project',
      'arbitrary',
      'Install fast-check: npm install --save-dev fast-check.',
    );
  }
  requireVersion('fast-check', fc.__version);
  if (isDomain(subject)) {
    const sampler = new Sampler();
    sampler.typical(subject);
    return createArbitrary(
      fc,
      (source) => sampler.draw(subject, source),
      (input) => read(subject, input),
    );
  }
  const plan = planOf(subject);
  const bodySampler = new BodySampler(plan, options.given);
  return createArbitrary(
    fc,
    (source) => bodySampler.draw(source),
    (body) => {
      const { instance, issues } = decodeBody(plan, body);
      if (issues.length > 0) throw new DomainError(issues);
      return instance;
    },
  );
}

/**
 * Builds an arbitrary from a draw function. To shrink a value, the arbitrary draws it again from simpler choices, so
 * the smaller value still passes every rule.
 */
function createArbitrary<T>(
  fc: typeof FastCheck,
  draw: (source: ChoiceSource) => unknown,
  build: (input: unknown) => T,
): Arbitrary<T> {
  interface ShrinkContext {
    readonly choices: readonly bigint[];
    readonly input: unknown;
  }
  const toFastCheckValue = (context: ShrinkContext): FastCheck.Value<T> =>
    new fc.Value(build(context.input), context);

  function* shrinkValue({ choices, input }: ShrinkContext): Generator<FastCheck.Value<T>> {
    const seen = new Set([JSON.stringify(input)]);
    for (const candidate of shrinkChoices(choices)) {
      const source = new ChoiceSource(candidate);
      const drawn = draw(source);
      if (source.replayFailed || !areSimpler(source.choices, choices) || seen.has(JSON.stringify(drawn)))
        continue;
      seen.add(JSON.stringify(drawn));
      yield toFastCheckValue({ choices: source.choices, input: drawn });
    }
  }

  return new (class extends fc.Arbitrary<T> {
    generate(random: FastCheck.Random): FastCheck.Value<T> {
      const source = new ChoiceSource((max) => random.nextBigInt(0n, max));
      return toFastCheckValue({ input: draw(source), choices: source.choices });
    }

    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A type guard must name its parameter.
    canShrinkWithoutContext(value: unknown): value is T {
      return false;
    }

    shrink(_value: T, context: unknown): FastCheck.Stream<FastCheck.Value<T>> {
      return context === undefined ? fc.Stream.nil() : fc.stream(shrinkValue(context as ShrinkContext));
    }
  })();
}
