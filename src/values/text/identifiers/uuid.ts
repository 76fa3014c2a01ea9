import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import {
  invalidArgument,
  invalidFormat,
  formatList,
  operationNotAllowed,
} from '../../../domain/errors/issues.js';
import { isList } from '../../../domain/json.js';
import type { Kind } from '../../../domain/declare/kind.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { createSyntaxKind } from '../syntax.js';
import { constructText } from '../text-kind.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { generateUuidV4, generateUuidV7 } from './uuid-generation.js';
import { isCanonicalUuid, UUID_PATTERN, uuidVersionOf } from './uuid-syntax.js';

type Version = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

interface UuidOptions extends Pick<TextOptions, 'mask'> {
  /** The allowed versions. By default any 128 bits are accepted, including the nil UUID. */
  readonly version?: Version | readonly Version[];
}

const VERSIONS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8];

function allowedVersions(source: Pick<Descriptor, 'rules'>): readonly number[] {
  return rulesOf(source, 'version').at(-1)?.versions ?? VERSIONS;
}

const baseUuidKind = createSyntaxKind({
  preset: { trim: false, normalize: false },
  settings: { format: 'uuid', formatPattern: UUID_PATTERN, formatExact: true },
  childOptions: ['mask'],
  options: {
    version(option, declaration) {
      const known = allowedVersions(declaration);
      const versions = (isList(option) ? declaration.readList(option) : [option]).map((each) =>
        declaration.readChoice(each, known),
      );
      declaration.addRule(
        { kind: 'version', versions, pattern: `^.{14}[${versions.join('')}].{4}[89abAB]` },
        `must be a UUID of version ${formatList(versions)}`,
        (value) => versions.includes(uuidVersionOf(value.reveal()) ?? 0),
      );
    },
  },
  canonicalize(text, { name }) {
    const lower = text.toLowerCase();
    if (isCanonicalUuid(lower)) return lower;
    throw invalidFormat(name, 'syntax', 'must be 32 hex digits in groups of 8-4-4-4-12');
  },
  parseLocalized: (text) => text.trim(),
});

const uuidKind: Kind<Text, TextState> = {
  ...baseUuidKind,
  form: 'uuid',
  isGeneral: true,
  castsFrom: ['text'],
  read: (domain, input, definition, origin) =>
    typeof input === 'string' && isCanonicalUuid(input)
      ? constructText(domain, input, definition)
      : baseUuidKind.read(domain, input, definition, origin),
};

/**
 * A UUID. Input is case-insensitive and is stored in lower case. Each domain derived directly from `Uuid` is its own
 * family, so a `UserId` never equals an `OrderId`.
 */
export class Uuid extends Text {
  declare readonly [TYPES]: { readonly family: string; readonly options: UuidOptions };
  declare static readonly '~standard': StandardProps<string, Uuid>;

  /**
   * Generates a random UUID (version 4). It generates a time-ordered UUID (version 7) instead if you ask for one, or if
   * the domain allows 7 but not 4.
   */
  static generate<T extends Uuid>(this: Domain<T>, options?: { readonly version?: 4 | 7 }): T {
    const { name, descriptor } = definitionOf(this);
    const version: unknown =
      options?.version ?? [4, 7].find((each) => allowedVersions(descriptor).includes(each));
    if (version === undefined)
      throw operationNotAllowed(name, 'generate', 'Only versions 4 and 7 can be made.');
    if (version !== 4 && version !== 7) throw invalidArgument('version', 'must be 4 or 7');
    return read(this, version === 4 ? generateUuidV4() : generateUuidV7());
  }

  /**
   * The version from 1 to 8, or `undefined` if the UUID does not follow RFC 9562. Throws `operation_not_allowed` if the
   * domain has a mask.
   */
  get version(): number | undefined {
    return uuidVersionOf(this.value);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Uuid', uuidKind, {
      description: 'A universally unique identifier.',
      examples: ['7c9e6679-7425-40de-944b-e07fc1f90ae7'],
    });
  }
}
