import { randomBytes, timingSafeEqual } from 'node:crypto';
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { tryRead } from '../../../domain/errors/error.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { ScryptCost } from '../../../domain/rules/text.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { normalise } from '../normalise.js';
import { syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { Password } from './password.js';
import { costProblem, deriveKey, PHC, readPhc, writePhc } from './scrypt.js';

interface HashOptions extends Pick<TextOptions, 'maxLength'> {
  /** The cost of new hashes. What is left out stays as in the parent: at first, ln 17, r 8 and p 1. */
  readonly cost?: Partial<ScryptCost>;
}

/** It takes 128 MiB. */
const DEFAULT_COST: ScryptCost = { ln: 17, r: 8, p: 1 };
const FACTORS = ['ln', 'r', 'p'] as const;
const SALT_BYTES = 16;
const KEY_BYTES = 32;

const hashKind = syntaxKind({
  preset: { maxLength: 255, mask: 'all' },
  settings: { format: 'passwordHash', formatPattern: PHC.source, formatExact: false, cost: DEFAULT_COST },
  inherits: ['maxLength'],
  options: {
    cost(option, declaration) {
      const given = declaration.readObject(option, FACTORS);
      const cost = { ...DEFAULT_COST, ...declaration.settings.cost };
      for (const factor of FACTORS) cost[factor] = declaration.readCount(given[factor] ?? cost[factor], 1);
      const problem = costProblem(cost);
      if (problem !== undefined) throw declaration.optionError(problem);
      declaration.addSettings({ cost });
    },
  },
  canonical: (text, { name }) => writePhc(readPhc(name, text)),
});

function costOf(holder: Domain<PasswordHash> | PasswordHash): ScryptCost {
  return definitionOf(holder).descriptor.settings.cost ?? DEFAULT_COST;
}

/** What a `Password` would hold of an attempt, without its rules, which may be newer than the hash. */
function attempted(password: unknown): string | undefined {
  if (Password.is(password)) return password.reveal();
  if (typeof password !== 'string') throw invalidType('The password', 'a Password or text', password);
  return tryRead(() => normalise('Password', password, definitionOf<Text, TextState>(Password).state)).value;
}

/** A salted scrypt hash of a password, as a PHC string. It is wholly masked. */
export class PasswordHash extends Text {
  declare readonly [TYPES]: { readonly family: 'PasswordHash'; readonly options: HashOptions };
  declare static readonly '~standard': StandardProps<string, PasswordHash>;

  /** Hashes a password with a new salt, at the domain's cost. Rejects with `DomainError`. */
  static async create<T extends PasswordHash>(this: Domain<T>, password: Password): Promise<T> {
    const cost = costOf(this);
    if (!Password.is(password))
      throw invalidType('The password', 'a Password, from Password.of(...)', password);
    const salt = randomBytes(SALT_BYTES);
    return read(
      this,
      writePhc({ cost, salt, key: await deriveKey(password.reveal(), salt, KEY_BYTES, cost) }),
    );
  }

  /** Whether this is a hash of the password. Text is taken as typed at a login, with no rule applied. */
  async verify(password: Password | string): Promise<boolean> {
    const text = attempted(password);
    const { cost, salt, key } = readPhc(definitionOf(this).name, this.reveal());
    // Text that no password can be takes as long to refuse as any other.
    const derived = await deriveKey(text ?? '', salt, key.length, cost);
    return timingSafeEqual(derived, key) && text !== undefined;
  }

  /** Whether `create` would now use another cost, or a longer salt or key. */
  needsRehash(): boolean {
    const { cost, salt, key } = readPhc(definitionOf(this).name, this.reveal());
    const wanted = costOf(this);
    return (
      FACTORS.some((factor) => cost[factor] !== wanted[factor]) ||
      salt.length < SALT_BYTES ||
      key.length < KEY_BYTES
    );
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'PasswordHash', hashKind, {
      description: 'A salted hash of a password.',
      examples: ['$scrypt$ln=17,r=8,p=1$HPnaxpMvM5uXVut7vQXQlQ$WvWESdfvrnrLJv/3shTobMk3zQeiVKZHLTJgKa7/cs8'],
    });
  }
}
