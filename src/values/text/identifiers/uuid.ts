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
import { syntaxKind } from '../syntax.js';
import { makeText } from '../text-kind.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { randomUuid, timeOrderedUuid } from './uuid-generation.js';
import { isCanonical, UUID_PATTERN, versionOf } from './uuid-syntax.js';

type Version = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

interface UuidOptions extends Pick<TextOptions, 'mask'> {
  /** The versions allowed. Without it any 128 bits are, the nil UUID included. */
  readonly version?: Version | readonly Version[];
}

const VERSIONS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8];

function versionsOf(holder: Pick<Descriptor, 'rules'>): readonly number[] {
  return rulesOf(holder, 'version').at(-1)?.versions ?? VERSIONS;
}

const general = syntaxKind({
  preset: { trim: false, normalize: false },
  settings: { format: 'uuid', formatPattern: UUID_PATTERN, formatExact: true },
  inherits: ['mask'],
  options: {
    version(option, declaration) {
      const known = versionsOf(declaration);
      const versions = (isList(option) ? declaration.readList(option) : [option]).map((each) =>
        declaration.readChoice(each, known),
      );
      declaration.addRule(
        { kind: 'version', versions, pattern: `^.{14}[${versions.join('')}].{4}[89abAB]` },
        `must be a UUID of version ${formatList(versions)}`,
        (value) => versions.includes(versionOf(value.reveal()) ?? 0),
      );
    },
  },
  canonical(text, { name }) {
    const lower = text.toLowerCase();
    if (isCanonical(lower)) return lower;
    throw invalidFormat(name, 'syntax', 'must be 32 hex digits in groups of 8-4-4-4-12');
  },
  readLocale: (text) => text.trim(),
});

const uuidKind: Kind<Text, TextState> = {
  ...general,
  form: 'uuid',
  isGeneral: true,
  castsFrom: ['text'],
  read: (domain, input, definition, origin) =>
    typeof input === 'string' && isCanonical(input)
      ? makeText(domain, input, definition)
      : general.read(domain, input, definition, origin),
};

/** A UUID, read in any case and held in lower case. Each domain derived from it is a family of its own. */
export class Uuid extends Text {
  declare readonly [TYPES]: { readonly family: string; readonly options: UuidOptions };
  declare static readonly '~standard': StandardProps<string, Uuid>;

  /** A new UUID: random (version 4) unless 7, which sorts by time, is asked for or is all the domain allows. */
  static generate<T extends Uuid>(this: Domain<T>, options?: { readonly version?: 4 | 7 }): T {
    const { name, descriptor } = definitionOf(this);
    const version: unknown = options?.version ?? [4, 7].find((each) => versionsOf(descriptor).includes(each));
    if (version === undefined)
      throw operationNotAllowed(name, 'generate', 'Only versions 4 and 7 can be made.');
    if (version !== 4 && version !== 7) throw invalidArgument('version', 'must be 4 or 7');
    return read(this, version === 4 ? randomUuid() : timeOrderedUuid());
  }

  /** From 1 to 8, or `undefined` outside RFC 9562. Throws `operation_not_allowed` under a mask. */
  get version(): number | undefined {
    return versionOf(this.value);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Uuid', uuidKind, {
      description: 'A universally unique identifier.',
      examples: ['7c9e6679-7425-40de-944b-e07fc1f90ae7'],
    });
  }
}
