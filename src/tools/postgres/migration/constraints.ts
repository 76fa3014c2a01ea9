// Brings the checks, the NOT NULL and the default of a domain up to date.
import { constraintOf, marking } from '../create.js';
import { notNullName, stagedName } from '../types/names.js';
import { identifier, qualified } from '../sql/quote.js';
import { implies } from '../rules/extent.js';
import type { Check, DomainType } from '../types/schema.js';
import { hasCheck } from '../sql/statement.js';
import type { WantedCheck } from '../types/wanted.js';
import { type Draft, draft } from './step.js';

/** A check that stored rows have yet to be shown to keep. */
export interface Pending {
  readonly name: string;
  /** What it is called until the old one has gone. */
  readonly staged: string;
  readonly sql: string;
}

type Wanted = DomainType<WantedCheck>;

export class DomainAlteration {
  readonly drafts: Draft[] = [];
  readonly pending: Pending[] = [];
  private readonly alter: string;
  /** The present checks that have been accounted for. */
  private readonly settled = new Set<Check>();

  constructor(
    private readonly current: DomainType,
    private readonly wanted: Wanted,
  ) {
    this.alter = `ALTER DOMAIN ${qualified(wanted)}`;
    for (const check of wanted.checks) this.bringAbout(check);
    this.nullability();
    for (const check of current.checks) {
      // A check with no digest was added by someone else.
      if (check.digest === undefined || this.settled.has(check)) continue;
      this.drafts.push(
        draft('retire', this.effectOfDropping(check), `Drop ${check.name}.`, this.dropping(check.name)),
      );
    }
    this.defaults();
  }

  private dropping(name: string): string {
    return `${this.alter} DROP CONSTRAINT IF EXISTS ${identifier(name)}`;
  }

  private effectOfDropping(old: Check | undefined): 'neutral' | 'widens' {
    const isCovered = ({ extent, digest }: Check): boolean =>
      digest === old?.digest || implies(extent, old?.extent);
    return old === undefined || this.wanted.checks.some(isCovered) ? 'neutral' : 'widens';
  }

  private bringAbout(check: WantedCheck): void {
    const { current, wanted } = this;
    const { name, sql } = check;
    const holder = current.checks.find((each) => each.name === name);
    const isFree = (each: Check): boolean =>
      !this.settled.has(each) && !wanted.checks.some((other) => other.name === each.name);
    const same =
      holder?.digest === check.digest
        ? holder
        : current.checks.find((each) => each.digest === check.digest && isFree(each));
    for (const each of [holder, same]) if (each) this.settled.add(each);
    if (
      same === undefined &&
      current.checks.some((old) => old.unproven !== true && implies(old.extent, check.extent))
    ) {
      this.widen(check);
      return;
    }
    const staged = same?.name ?? (holder ? stagedName(check) : name);
    if (same === undefined) {
      const commands = [
        `${this.alter} ADD ${constraintOf({ name: staged, sql })} NOT VALID`,
        marking(wanted, { ...check, name: staged }),
      ];
      this.drafts.push(
        draft('prepare', 'narrows', `Hold new rows to ${name}.`, commands, `NOT ${hasCheck(wanted, staged)}`),
      );
    }
    if (same === undefined || same.unproven === true) this.pending.push({ name, staged, sql });
    if (staged === name) return;
    const commands = [
      this.dropping(name),
      `${this.alter} RENAME CONSTRAINT ${identifier(staged)} TO ${identifier(name)}`,
    ];
    const description = holder
      ? `Put the new ${name} in the place of the old.`
      : `Rename ${staged} to ${name}.`;
    this.drafts.push(
      draft('retire', this.effectOfDropping(holder), description, commands, hasCheck(wanted, staged)),
    );
  }

  /** No row can fail, so a column that PostgreSQL can't scan, such as an array, need not stand in the way. */
  private widen(check: WantedCheck): void {
    const validation = `${this.alter} VALIDATE CONSTRAINT ${identifier(check.name)}`;
    const commands = [
      this.dropping(check.name),
      `${this.alter} ADD ${constraintOf(check)} NOT VALID`,
      marking(this.wanted, check),
      `BEGIN\n    ${validation};\n  EXCEPTION WHEN feature_not_supported THEN\n    ${marking(this.wanted, check, true)};\n  END`,
    ];
    this.drafts.push(draft('retire', 'widens', `Loosen the rule to ${check.name}.`, commands));
  }

  private nullability(): void {
    const { current, wanted } = this;
    const name = notNullName(wanted);
    const standIn = current.checks.some((each) => each.name === name);
    if (wanted.notNull && !current.notNull) {
      const sql = 'num_nulls(VALUE) = 0';
      const add = `${this.alter} ADD ${constraintOf({ name, sql })} NOT VALID`;
      this.pending.push({ name, staged: name, sql });
      this.drafts.push(
        draft(
          'prepare',
          'narrows',
          `Refuse new nulls in ${wanted.name}.`,
          add,
          `NOT ${hasCheck(wanted, name)}`,
        ),
        draft('finish', 'narrows', `Make ${wanted.name} NOT NULL.`, [
          `${this.alter} SET NOT NULL`,
          this.dropping(name),
        ]),
      );
      return;
    }
    if (standIn)
      this.drafts.push(
        draft('retire', wanted.notNull ? 'neutral' : 'widens', `Drop ${name}.`, this.dropping(name)),
      );
    if (current.notNull && !wanted.notNull)
      this.drafts.push(
        draft('retire', 'widens', `Let ${wanted.name} be null.`, `${this.alter} DROP NOT NULL`),
      );
  }

  /** The old default may break a new rule, and the new one an old rule that is still to go. */
  private defaults(): void {
    const { current, wanted } = this;
    if (current.default === wanted.default) return;
    const phase = this.drafts.some(({ effect }) => effect === 'widens') ? 'finish' : 'prepare';
    this.drafts.push(
      wanted.default === undefined
        ? draft('finish', 'neutral', `Drop the default of ${wanted.name}.`, `${this.alter} DROP DEFAULT`)
        : draft(
            phase,
            'neutral',
            `Set the default of ${wanted.name}.`,
            `${this.alter} SET DEFAULT ${wanted.default}`,
          ),
    );
  }
}
