import { createRequire } from 'node:module';
import { Exclude, Expose, Transform, TransformationType, Type } from 'class-transformer';
import { describe, expect, it } from 'vitest';
import { createExecutor, transformerTables } from '../../../decorators/class-validator/internals.js';
import * as ours from '../../../decorators/class-validator/transformer-metadata.js';

// In Node, these files belong to the copy that `import` gives.
const require = createRequire(import.meta.url);
const { defaultMetadataStorage: storage } = require('class-transformer/cjs/storage.js');
const { ValidationExecutor } = require('class-validator/cjs/validation/ValidationExecutor.js');

describe('the internals', () => {
  it.each([
    ['types', '_typeMetadatas'],
    ['transforms', '_transformMetadatas'],
    ['exposed', '_exposeMetadatas'],
    ['excluded', '_excludeMetadatas'],
  ] as const)('%s is class-transformer’s %s', (name, theirs) => {
    expect(transformerTables()[name]).toBe(storage[theirs]);
  });

  it('include class-validator’s executor', () => {
    expect(createExecutor({})).toBeInstanceOf(ValidationExecutor);
  });

  it('are found without a lasting change to a prototype', () => {
    transformerTables();
    createExecutor({});
    const { value, ...flags } = Object.getOwnPropertyDescriptor(Map.prototype, 'set')!;
    expect(String(value)).toContain('[native code]');
    expect(flags).toEqual({ writable: true, enumerable: false, configurable: true });
    expect('awaitingPromises' in {}).toBe(false);
  });
});

describe('our look-ups', () => {
  const step = () => Transform(() => undefined);
  @Exclude()
  class Base {
    @Type(() => Date) @Expose({ name: 'first' }) @step() @step() a: unknown;
    @Exclude({ toPlainOnly: true }) @Expose({ toClassOnly: true }) b: unknown;
    @Exclude({ toClassOnly: true, toPlainOnly: true }) c: unknown;
  }
  @Exclude()
  @Expose()
  class Middle extends Base {
    @Type(() => Number) @step() @step() override a: unknown = 1;
    @Exclude({ toClassOnly: true }) override b: unknown = 1;
  }
  class Leaf extends Middle {
    @Expose({ toPlainOnly: true }) @step() override a: unknown = 2;
  }

  it.each([Base, Middle, Leaf])('agree with class-transformer’s for $name', (model) => {
    expect(ours.excludesAll(model)).toBe(storage.getStrategy(model) === 'excludeAll');
    for (const key of ['a', 'b', 'c', 'd']) {
      expect(ours.findType(model, key)).toBe(storage.findTypeMetadata(model, key));
      expect(ours.findExpose(model, key)).toBe(storage.findExposeMetadata(model, key));
      class Copy {}
      ours.copyDecorators(model, key, Copy);
      for (const [direction, type] of [
        ['toClass', TransformationType.PLAIN_TO_CLASS],
        ['toPlain', TransformationType.CLASS_TO_PLAIN],
      ] as const) {
        expect(ours.isExposed(model, key, direction)).toBe(
          storage.getExposedProperties(model, type).includes(key),
        );
        expect(ours.isExcluded(model, key, direction)).toBe(
          storage.getExcludedProperties(model, type).includes(key),
        );
        const steps = (target: unknown) =>
          storage.findTransformMetadatas(target, key, type).map((each: any) => each.transformFn);
        expect(steps(Copy)).toEqual(steps(model));
      }
    }
  });
});
