import { isDomain } from '../../domain/brand.js';
import { isMasked } from '../../domain/descriptor.js';
import { tryRead, DomainError, type Issue } from '../../domain/errors/error.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { numberKey } from '../../model/dependent.js';
import { UNIT_KEYS } from '../../model/field.js';
import { type Dialect, storageOf } from '../../storage/index.js';
import { leaksOf } from './leaks.js';
import { seededDice } from './values/dice.js';
import { Sampler } from './values/sampler.js';

/** A domain as its users call it, with whatever its class overrides. */
type Subject = Domain & { parse(input: unknown): DomainValue };

/** The values drawn, beside the examples and the boundaries. */
const DRAWN = 50;

const DIALECTS: readonly Dialect[] = ['postgres', 'mysql', 'sqlite'];

/** Keeps the first failure of each test. */
class Failures {
  readonly issues = new Map<string, Issue>();

  constructor(private readonly domain: Subject) {}

  /** `run` gives what is wrong, if anything. `input` is made here or declared, and is shown unless it is masked. */
  test(test: string, input: unknown, run: () => string | false | undefined): void {
    if (this.issues.has(test)) return;
    const { descriptor } = this.domain;
    let problem: string | false | undefined;
    try {
      problem = run();
    } catch (thrown) {
      const isSafe = thrown instanceof DomainError || !isMasked(descriptor);
      problem = `it throws${isSafe && thrown instanceof Error ? ` "${thrown.message}"` : ''}`;
    }
    if (!problem) return;
    const shown =
      input === undefined || isMasked(descriptor) ? '' : `, for ${JSON.stringify(input).slice(0, 100)}`;
    const message = `${descriptor.name} fails its ${test} test${shown}: ${problem}.`;
    this.issues.set(test, {
      code: 'verification',
      path: [],
      message,
      params: { domain: descriptor.name, test },
    });
  }
}

/**
 * Tests a domain: its examples, its default, its boundaries, its round trips through JSON, text and storage,
 * and its mask. Throws a `DomainError` of code `verification`, with an issue for each test that fails.
 */
export function verifyDomain(domain: Domain): void {
  if (!isDomain(domain)) throw invalidArgument('The domain', 'must be a domain class');
  const subject = domain as Subject;
  const { examples, default: fallback } = domain.descriptor;
  const failures = new Failures(subject);
  const sampler = new Sampler();
  const { inside, outside } = sampler.boundaries(domain);
  const dice = seededDice();

  for (const example of examples) {
    // An example that the clock has passed was right when it was written.
    const code = refusalOf(subject, example)?.replace(/^not_(?:past|future)$/, '');
    failures.test('examples', example, () => code && `it is refused with ${code}`);
  }
  if (typeof fallback === 'function') {
    failures.test('default', undefined, () => {
      const given = fallback();
      // A number alone is the default in whichever unit is asked for.
      const isBare = domain.descriptor.form in UNIT_KEYS && !Number.isNaN(Number(String(given)));
      const typical = sampler.typical(domain) as object;
      subject.parse(isBare ? { ...typical, [numberKey(domain.descriptor.form)]: given } : given);
      return false;
    });
  }
  for (const { input, code } of outside) {
    failures.test(
      'checks',
      input,
      () => code === 'faulty_check' && 'a check throws or is async, where it should return false',
    );
    failures.test(
      'boundaries',
      input,
      () => refusalOf(subject, input) !== code && `it is not refused with ${code}`,
    );
  }
  for (const input of [...inside, ...Array.from({ length: DRAWN }, () => sampler.draw(domain, dice))]) {
    failures.test('boundaries', input, () => refusalOf(subject, input) !== undefined && 'it is refused');
    if (refusalOf(subject, input) === undefined) testValue(subject, input, failures);
  }
  if (failures.issues.size > 0) throw new DomainError([...failures.issues.values()]);
}

function refusalOf(domain: Subject, input: unknown): string | undefined {
  try {
    domain.parse(input);
    return undefined;
  } catch (thrown) {
    return thrown instanceof DomainError ? thrown.code : 'an error';
  }
}

function testValue(domain: Subject, input: unknown, failures: Failures): void {
  const value = domain.parse(input);
  const masked = isMasked(domain.descriptor);
  const changed = (back: unknown): string | false => !value.equals(back) && 'it comes back as another value';
  failures.test('JSON', input, () =>
    changed(domain.parse(JSON.parse(JSON.stringify(masked ? value.reveal() : value)))),
  );
  failures.test('text', input, () => !masked && changed(domain.parse(value.toString())));
  failures.test(
    'display',
    input,
    () => typeof value.format({ locale: 'en', zone: 'UTC' }) !== 'string' && 'format gives no text',
  );
  failures.test('mask', input, () => masked && leaksOf(value));
  // Columns hold microseconds, and are declared to cut what is finer.
  if (/^(?:timestamp|time|duration)$/.test(domain.descriptor.form) && /\.\d{7}/.test(value.toString()))
    return;
  for (const dialect of DIALECTS) {
    failures.test('storage', input, () => {
      const { value: storage } = tryRead(() => storageOf(domain, dialect));
      const { value: columns, issues } = tryRead(() => storage?.toColumns(value));
      // To refuse what a column can't hold is right. Only to change it is wrong.
      if (issues !== undefined && issues[0]?.code !== 'not_storable') throw new DomainError(issues);
      return columns && changed(storage?.fromColumns(columns[0], columns[1], columns[2]));
    });
  }
}
