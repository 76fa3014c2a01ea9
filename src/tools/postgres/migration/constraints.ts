// Plans the changes to an SQL domain's checks, NOT NULL and default.
import { constraintClause, markCheckCommand } from '../create.js';
import { notNullCheckName, temporaryCheckName } from '../types/names.js';
import { quoteIdentifier, qualifiedName } from '../sql/quote.js';
import { implies } from '../rules/extent.js';
import type { SqlCheck, DomainType } from '../types/schema.js';
import { checkExistsSql } from '../sql/statement.js';
import type { WantedCheck } from '../types/wanted.js';
import { type DraftStep, draftStep } from './step.js';

/** A check that has not yet been validated against the stored rows. */
export interface PendingCheck {
  readonly name: string;
  /** The name that the check has until the old check is dropped. */
  readonly temporaryName: string;
  readonly sql: string;
}

type WantedDomainType = DomainType<WantedCheck>;

export class DomainAlteration {
  readonly drafts: DraftStep[] = [];
  readonly pending: PendingCheck[] = [];
  private readonly alter: string;
  /** The existing checks that have been matched with a wanted check. */
  private readonly matched = new Set<SqlCheck>();

  constructor(
    private readonly current: DomainType,
    private readonly wanted: WantedDomainType,
  ) {
    this.alter = `ALTER DOMAIN ${qualifiedName(wanted)}`;
    for (const check of wanted.checks) this.planCheck(check);
    this.planNullability();
    for (const check of current.checks) {
      // A check with no digest was added by someone else.
      if (check.digest === undefined || this.matched.has(check)) continue;
      this.drafts.push(
        draftStep(
          'retire',
          this.effectOfDropping(check),
          `Drop ${check.name}.`,
          this.dropConstraintCommand(check.name),
        ),
      );
    }
    this.planDefault();
  }

  private dropConstraintCommand(name: string): string {
    return `${this.alter} DROP CONSTRAINT IF EXISTS ${quoteIdentifier(name)}`;
  }

  private effectOfDropping(old: SqlCheck | undefined): 'neutral' | 'widens' {
    const isCovered = ({ extent, digest }: SqlCheck): boolean =>
      digest === old?.digest || implies(extent, old?.extent);
    return old === undefined || this.wanted.checks.some(isCovered) ? 'neutral' : 'widens';
  }

  private planCheck(check: WantedCheck): void {
    const { current, wanted } = this;
    const { name, sql } = check;
    const sameName = current.checks.find((each) => each.name === name);
    const isUnclaimed = (each: SqlCheck): boolean =>
      !this.matched.has(each) && !wanted.checks.some((other) => other.name === each.name);
    const sameSql =
      sameName?.digest === check.digest
        ? sameName
        : current.checks.find((each) => each.digest === check.digest && isUnclaimed(each));
    for (const each of [sameName, sameSql]) if (each) this.matched.add(each);
    if (
      sameSql === undefined &&
      current.checks.some((old) => old.isUnvalidated !== true && implies(old.extent, check.extent))
    ) {
      this.planWiderCheck(check);
      return;
    }
    const temporaryName = sameSql?.name ?? (sameName ? temporaryCheckName(check) : name);
    if (sameSql === undefined) {
      const commands = [
        `${this.alter} ADD ${constraintClause({ name: temporaryName, sql })} NOT VALID`,
        markCheckCommand(wanted, { ...check, name: temporaryName }),
      ];
      this.drafts.push(
        draftStep(
          'prepare',
          'narrows',
          `Hold new rows to ${name}.`,
          commands,
          `NOT ${checkExistsSql(wanted, temporaryName)}`,
        ),
      );
    }
    if (sameSql === undefined || sameSql.isUnvalidated === true)
      this.pending.push({ name, temporaryName, sql });
    if (temporaryName === name) return;
    const commands = [
      this.dropConstraintCommand(name),
      `${this.alter} RENAME CONSTRAINT ${quoteIdentifier(temporaryName)} TO ${quoteIdentifier(name)}`,
    ];
    const description = sameName
      ? `Put the new ${name} in the place of the old.`
      : `Rename ${temporaryName} to ${name}.`;
    this.drafts.push(
      draftStep(
        'retire',
        this.effectOfDropping(sameName),
        description,
        commands,
        checkExistsSql(wanted, temporaryName),
      ),
    );
  }

  /**
   * Adds a check that is looser than an existing one, so no row can fail it. If PostgreSQL can't scan a column, such as
   * an array, the check is marked as implied and the migration continues.
   */
  private planWiderCheck(check: WantedCheck): void {
    const validation = `${this.alter} VALIDATE CONSTRAINT ${quoteIdentifier(check.name)}`;
    const commands = [
      this.dropConstraintCommand(check.name),
      `${this.alter} ADD ${constraintClause(check)} NOT VALID`,
      markCheckCommand(this.wanted, check),
      `BEGIN\n    ${validation};\n  EXCEPTION WHEN feature_not_supported THEN\n    ${markCheckCommand(this.wanted, check, true)};\n  END`,
    ];
    this.drafts.push(draftStep('retire', 'widens', `Loosen the rule to ${check.name}.`, commands));
  }

  private planNullability(): void {
    const { current, wanted } = this;
    const name = notNullCheckName(wanted);
    const hasTemporaryCheck = current.checks.some((each) => each.name === name);
    if (wanted.notNull && !current.notNull) {
      const sql = 'num_nulls(VALUE) = 0';
      const add = `${this.alter} ADD ${constraintClause({ name, sql })} NOT VALID`;
      this.pending.push({ name, temporaryName: name, sql });
      this.drafts.push(
        draftStep(
          'prepare',
          'narrows',
          `Refuse new nulls in ${wanted.name}.`,
          add,
          `NOT ${checkExistsSql(wanted, name)}`,
        ),
        draftStep('finish', 'narrows', `Make ${wanted.name} NOT NULL.`, [
          `${this.alter} SET NOT NULL`,
          this.dropConstraintCommand(name),
        ]),
      );
      return;
    }
    if (hasTemporaryCheck)
      this.drafts.push(
        draftStep(
          'retire',
          wanted.notNull ? 'neutral' : 'widens',
          `Drop ${name}.`,
          this.dropConstraintCommand(name),
        ),
      );
    if (current.notNull && !wanted.notNull)
      this.drafts.push(
        draftStep('retire', 'widens', `Let ${wanted.name} be null.`, `${this.alter} DROP NOT NULL`),
      );
  }

  /**
   * Sets the default early or late, because the old default may fail a new rule, and the new default may fail an old
   * rule that has not been dropped yet.
   */
  private planDefault(): void {
    const { current, wanted } = this;
    if (current.default === wanted.default) return;
    const phase = this.drafts.some(({ effect }) => effect === 'widens') ? 'finish' : 'prepare';
    this.drafts.push(
      wanted.default === undefined
        ? draftStep('finish', 'neutral', `Drop the default of ${wanted.name}.`, `${this.alter} DROP DEFAULT`)
        : draftStep(
            phase,
            'neutral',
            `Set the default of ${wanted.name}.`,
            `${this.alter} SET DEFAULT ${wanted.default}`,
          ),
    );
  }
}
