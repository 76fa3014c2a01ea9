import { randomBytes, timingSafeEqual } from 'node:crypto';
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { tryRead } from '../../../domain/errors/error.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { ScryptCost } from '../../../domain/rules/text.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { normalise } from '../normalise.js';
import { createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import {
  ANY_HASH,
  isLegacyHash,
  type LegacyHashes,
  type LegacyHashOptions,
  readLegacyOption,
  verifyLegacyHash,
} from './legacy-hash.js';
import { Password } from './password.js';
import { findCostProblem, deriveKey, PHC_PATTERN, parsePhc, formatPhc } from './scrypt.js';

interface HashOptions extends Pick<TextOptions, 'maxLength'> {
  /** The scrypt cost of new hashes. An omitted factor is inherited. The defaults are `{ ln: 17, r: 8, p: 1 }`. */
  readonly cost?: Partial<ScryptCost>;
  /** Also accepts the hashes that you have already stored, such as bcrypt's. `needsRehash` is true for them. */
  readonly legacy?: LegacyHashOptions;
}

interface HashState extends TextState {
  legacy?: LegacyHashes;
}

/** A hash at this cost uses 128 MiB of memory. */
const DEFAULT_COST: ScryptCost = { ln: 17, r: 8, p: 1 };
const COST_FACTORS = ['ln', 'r', 'p'] as const;
const SALT_BYTES = 16;
const KEY_BYTES = 32;

const hashKind = createSyntaxKind({
  preset: { maxLength: 255, mask: 'all' },
  settings: {
    format: 'passwordHash',
    formatPattern: PHC_PATTERN.source,
    formatExact: false,
    cost: DEFAULT_COST,
  },
  childOptions: ['maxLength'],
  options: {
    cost(option, declaration) {
      const factors = declaration.readObject(option, COST_FACTORS);
      const cost = { ...DEFAULT_COST, ...declaration.settings.cost };
      for (const factor of COST_FACTORS)
        cost[factor] = declaration.readCount(factors[factor] ?? cost[factor], 1);
      const problem = findCostProblem(cost);
      if (problem !== undefined) throw declaration.optionError(problem);
      declaration.addSettings({ cost });
    },
    legacy(option, declaration) {
      declaration.requireMayWiden();
      (declaration.state as HashState).legacy = readLegacyOption(option, declaration);
      declaration.addSettings({ formatPattern: ANY_HASH.source });
    },
  },
  canonicalize: (text, { name, state }) =>
    isLegacyHash((state as HashState).legacy, text) ? text : formatPhc(parsePhc(name, text)),
});

function costOf(domainOrValue: Domain<PasswordHash> | PasswordHash): ScryptCost {
  return definitionOf(domainOrValue).descriptor.settings.cost ?? DEFAULT_COST;
}

function legacyOf(hash: PasswordHash): LegacyHashes | undefined {
  return definitionOf<Text, HashState>(hash).state.legacy;
}

/** Normalises a login attempt like a `Password`. It skips the rules, because they may be newer than the hash. */
function normaliseLoginAttempt(password: unknown): string | undefined {
  if (Password.is(password)) return password.reveal();
  if (typeof password !== 'string') throw invalidType('The password', 'a Password or text', password);
  return tryRead(() => normalise('Password', password, definitionOf<Text, TextState>(Password).state)).value;
}

/** A salted scrypt hash of a password, as a PHC string. It is always fully masked. */
export class PasswordHash extends Text {
  declare readonly [TYPES]: { readonly family: 'PasswordHash'; readonly options: HashOptions };
  declare static readonly '~standard': StandardProps<string, PasswordHash>;

  /** Hashes a password with a new salt and the domain's cost. On failure, the promise rejects with a `DomainError`. */
  static async create<T extends PasswordHash>(this: Domain<T>, password: Password): Promise<T> {
    const cost = costOf(this);
    if (!Password.is(password))
      throw invalidType('The password', 'a Password, from Password.of(...)', password);
    const salt = randomBytes(SALT_BYTES);
    return read(
      this,
      formatPhc({ cost, salt, key: await deriveKey(password.reveal(), salt, KEY_BYTES, cost) }),
    );
  }

  /** Whether the password matches this hash. A string is treated as a login attempt, so no password rule applies. */
  async verify(password: Password | string): Promise<boolean> {
    const text = normaliseLoginAttempt(password);
    const legacy = legacyOf(this);
    if (isLegacyHash(legacy, this.reveal())) {
      // The hash may have been made from the text as it was sent, or from a `Password`, which is normalised.
      const sent = typeof password === 'string' ? password : password.reveal();
      for (const attempt of new Set([sent, text ?? sent]))
        if (await verifyLegacyHash(legacy, attempt, this.reveal())) return true;
      return false;
    }
    const { cost, salt, key } = parsePhc(definitionOf(this).name, this.reveal());
    // Invalid text is hashed too, so that rejecting it takes as long as rejecting any wrong password.
    const derived = await deriveKey(text ?? '', salt, key.length, cost);
    return timingSafeEqual(derived, key) && text !== undefined;
  }

  /** Whether the password should be hashed again, because `create` now uses another algorithm, cost or length. */
  needsRehash(): boolean {
    if (isLegacyHash(legacyOf(this), this.reveal())) return true;
    const { cost, salt, key } = parsePhc(definitionOf(this).name, this.reveal());
    const currentCost = costOf(this);
    return (
      COST_FACTORS.some((factor) => cost[factor] !== currentCost[factor]) ||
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
