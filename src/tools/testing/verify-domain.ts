import { isDomain } from '../../domain/brand.js';
import { isMasked } from '../../domain/descriptor.js';
import { tryRead, DomainError, type Issue } from '../../domain/errors/error.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { numberKeyOf } from '../../model/unit-sources.js';
import { AMOUNT_FORMS } from '../../model/forms.js';
import { type Dialect, storageOf } from '../../storage/index.js';
import { FORM_SUPPORT } from './forms.js';
import { findLeak } from './leaks.js';
import { createSeededSource } from './values/choice-source.js';
import { Sampler } from './values/sampler.js';

/** A domain with its static `parse`. The tests call it as users do, so they also cover a class that overrides it. */
type ParsableDomain = Domain & { parse(input: unknown): DomainValue };

/** How many random values are tested, in addition to the examples and the boundaries. */
const RANDOM_VALUE_COUNT = 50;

const DIALECTS: readonly Dialect[] = ['postgres', 'mysql', 'sqlite'];

/** Runs tests, and records only the first failure of each test. */
class Failures {
  readonly issues = new Map<string, Issue>();

  constructor(private readonly domain: ParsableDomain) {}

  /**
   * Runs one test. `run` returns a description of the problem, if there is one. The message includes `input` unless the
   * domain is masked. This is safe because `input` is generated or declared, and is never real data.
   */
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
 * Tests a domain's declaration: its examples, default, boundaries and mask, and that its values survive a round trip
 * through JSON, text and storage. Throws a `DomainError` with the code `verification`, which has one issue for each
 * test that fails.
 */
export function verifyDomain(domain: Domain): void {
  if (!isDomain(domain)) throw invalidArgument('The domain', 'must be a domain class');
  const subject = domain as ParsableDomain;
  const { examples, default: fallback } = domain.descriptor;
  const failures = new Failures(subject);
  const sampler = new Sampler();
  const { inside, outside } = sampler.boundaries(domain);
  const source = createSeededSource();

  for (const example of examples) {
    // Ignore `notPast` and `notFuture`: an example that fails them today may have been valid when it was written.
    const code = rejectionCodeOf(subject, example)?.replace(/^not_(?:past|future)$/, '');
    failures.test('examples', example, () => code && `it is refused with ${code}`);
  }
  if (typeof fallback === 'function') {
    failures.test('default', undefined, () => {
      const defaultInput = fallback();
      // An amount's default may be a plain number, which applies in any currency or unit.
      const isPlainNumber =
        AMOUNT_FORMS[domain.descriptor.form] !== undefined && !Number.isNaN(Number(String(defaultInput)));
      const typical = sampler.typical(domain) as object;
      subject.parse(
        isPlainNumber ? { ...typical, [numberKeyOf(domain.descriptor.form)]: defaultInput } : defaultInput,
      );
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
      () => rejectionCodeOf(subject, input) !== code && `it is not refused with ${code}`,
    );
  }
  for (const input of [
    ...inside,
    ...Array.from({ length: RANDOM_VALUE_COUNT }, () => sampler.draw(domain, source)),
  ]) {
    failures.test(
      'boundaries',
      input,
      () => rejectionCodeOf(subject, input) !== undefined && 'it is refused',
    );
    if (rejectionCodeOf(subject, input) === undefined) testValue(subject, input, failures);
  }
  if (failures.issues.size > 0) throw new DomainError([...failures.issues.values()]);
}

function rejectionCodeOf(domain: ParsableDomain, input: unknown): string | undefined {
  try {
    domain.parse(input);
    return undefined;
  } catch (thrown) {
    return thrown instanceof DomainError ? thrown.code : 'an error';
  }
}

function testValue(domain: ParsableDomain, input: unknown, failures: Failures): void {
  const value = domain.parse(input);
  const masked = isMasked(domain.descriptor);
  const reportIfChanged = (result: unknown): string | false =>
    !value.equals(result) && 'it comes back as another value';
  failures.test('JSON', input, () =>
    reportIfChanged(domain.parse(JSON.parse(JSON.stringify(masked ? value.reveal() : value)))),
  );
  failures.test('text', input, () => !masked && reportIfChanged(domain.parse(value.toString())));
  failures.test(
    'display',
    input,
    () => typeof value.format({ locale: 'en', zone: 'UTC' }) !== 'string' && 'format gives no text',
  );
  failures.test('mask', input, () => masked && findLeak(value));
  // Skip values finer than a microsecond: time columns are documented to truncate them.
  if (FORM_SUPPORT[domain.descriptor.form].hasNanoseconds && /\.\d{7}/.test(value.toString())) return;
  for (const dialect of DIALECTS) {
    failures.test('storage', input, () => {
      const { value: storage } = tryRead(() => storageOf(domain, dialect));
      const { value: columns, issues } = tryRead(() => storage?.toColumns(value));
      // Storage may reject a value that does not fit its column. The test fails only if storage changes the value.
      if (issues !== undefined && issues[0]?.code !== 'not_storable') throw new DomainError(issues);
      return columns && reportIfChanged(storage?.fromColumns(columns[0], columns[1], columns[2]));
    });
  }
}
