// Each case takes away the feature that an old version lacks.
import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => {
  vi.doUnmock('class-transformer');
  vi.doUnmock('class-validator');
  vi.resetModules();
});

it.each([
  ['class-transformer', 'has no instanceToPlain', { instanceToPlain: undefined }],
  [
    'class-validator',
    'records no names',
    { getMetadataStorage: () => ({ getTargetValidationMetadatas: () => [{}] }) },
  ],
  [
    'class-validator',
    'has another executor',
    {
      Validator: class {
        validateSync = () => [];
      },
    },
  ],
])('a %s that %s is refused on first use', async (peer, _title, changes) => {
  vi.doMock(peer, async (original) => ({ ...(await original<object>()), ...changes }));
  const { Text } = await import('domain-values');
  const { decode, DomainField } = await import('domain-values/decorators');
  class Dto {}
  (DomainField(Text) as PropertyDecorator)(Dto.prototype, 'name');
  expect(() => decode(Dto, { name: 'a' })).toThrow(
    expect.objectContaining({
      code: 'unsupported_version',
      message: expect.stringContaining(`Install ${peer} >=`),
    }),
  );
});
