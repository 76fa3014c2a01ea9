// Finds the failing rows, blockers and lost columns that a migration would run into in a live database.
import { isMasked } from '../../../domain/descriptor.js';
import type { Queryable } from '../../../storage/queryable.js';
import { quoteIdentifier, qualifiedName, type TypeName } from '../sql/quote.js';
import { baseChainOf, rootTypeOf, type SqlType } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';
import { rowChangeOf } from './changes.js';
import { allChecksOf } from './conversion.js';
import type { Drop } from './drops.js';
import { findFailingRows, type FailingRows, type RowTest } from './failing-rows.js';
import { mapAttributeNames } from './native.js';
import type { MigrationPlan } from './plan.js';
import type { Replacement } from './replace.js';
import {
  type ColumnName,
  findColumnsUsing,
  hasStoredRows,
  formatColumnName,
  findObjectsUsing,
  type ColumnUse,
} from './uses.js';
import { failsAnyCheckSql, type Narrowing } from './validation.js';

/** A database object that makes a migration step fail, whatever the rows contain. */
export interface Blocker {
  /** The name of the type that can't be changed because of this object. */
  readonly type: string;
  /** A description of the object, such as `column public.orders.tags`. */
  readonly object: string;
  readonly reason: string;
}

export class ImpactReport {
  readonly failingRows: FailingRows[] = [];
  readonly blockers: Blocker[] = [];
  readonly lostColumns = new Map<Drop, ColumnName[]>();
  /** The types, keyed by their names before the migration. */
  private readonly typesByCurrentName: ReadonlyMap<string, SqlType>;
  private readonly removedTypes: readonly TypeName[];

  private constructor(
    private readonly client: Queryable,
    private readonly plan: MigrationPlan,
  ) {
    const { currentNameOf } = plan.renamed;
    this.typesByCurrentName = new Map(
      [...plan.current.values()].map((type) => [qualifiedName(currentNameOf(type)), type]),
    );
    this.removedTypes = [
      ...plan.replacements.map(({ current }) => current),
      ...plan.drops.map(({ type }) => type),
    ].map(currentNameOf);
  }

  static async of(client: Queryable, plan: MigrationPlan): Promise<ImpactReport> {
    const report = new ImpactReport(client, plan);
    for (const narrowing of plan.narrowings) await report.inspectNarrowing(narrowing);
    for (const replacement of plan.replacements) await report.inspectReplacement(replacement);
    for (const drop of plan.drops) await report.inspectDrop(drop);
    return report;
  }

  private findUses(type: TypeName): Promise<ColumnUse[]> {
    return findColumnsUsing(this.client, this.plan.renamed.currentNameOf(type));
  }

  private addBlocker({ name }: TypeName, object: string, reason: string): void {
    this.blockers.push({ type: name, object, reason });
  }

  /** Records the rows that fail, and returns whether every row passed. */
  private async testRows(use: ColumnUse, test: Omit<RowTest, 'column' | 'descriptor'>): Promise<boolean> {
    if (test.rules.length === 0) return true;
    const columnType = this.typesByCurrentName.get(qualifiedName(use.type));
    const descriptor = columnType && this.plan.wanted.get(qualifiedName(columnType))?.domain.descriptor;
    // The rows may contain values that the old domain masked, even if the new domain has no mask.
    const hadMask = (columnType ? baseChainOf(columnType, this.plan.current) : []).some(
      (type) => type.kind === 'domain' && type.checks.some(({ name }) => name.endsWith('_mask')),
    );
    // A mask applies to a single value. Applied to a list, it would show the wrong characters.
    const isHidden = descriptor !== undefined && (isMasked(descriptor) ? use.inside !== null : hadMask);
    const found = await findFailingRows(this.client, {
      ...test,
      column: use,
      descriptor: isHidden ? undefined : descriptor,
    });
    this.failingRows.push(...found);
    return found.length === 0;
  }

  /** Returns the select list for a row type's new attributes, or an empty list if they do not change. */
  private selectNewAttributes(type: WantedType): string[] {
    const { current, wanted, options } = this.plan;
    const next = baseChainOf(type, wanted).at(-1);
    const row = next && current.get(qualifiedName(next));
    if (next?.kind !== 'composite' || row?.kind !== 'composite') return [];
    const sources = new Map(
      [...mapAttributeNames(row, rowChangeOf(type, options))].map(([old, newName]) => [newName, old]),
    );
    if (next.attributes.every(({ name }) => sources.get(name) === name)) return [];
    return next.attributes.map(({ name, type }) => {
      const source = sources.get(name);
      return `${source === undefined ? `NULL::${type}` : `(VALUE).${quoteIdentifier(source)}`} AS ${quoteIdentifier(name)}`;
    });
  }

  private async inspectNarrowing({ type, pending }: Narrowing): Promise<void> {
    const { current, wanted, rewrites } = this.plan;
    for (const use of (await this.findUses(type)).filter(hasStoredRows)) {
      if (use.inside !== null) {
        this.addBlocker(
          type,
          `column ${formatColumnName(use)}`,
          `PostgreSQL can't validate a domain inside this ${use.inside}.`,
        );
        continue;
      }
      const chain = baseChainOf(this.typesByCurrentName.get(qualifiedName(use.type)) ?? type, current).map(
        qualifiedName,
      );
      const conversions = rewrites
        .filter((rewrite) => chain.includes(qualifiedName(rewrite.type)))
        .map((rewrite) => `CASE WHEN ${failsAnyCheckSql(rewrite)} THEN ${rewrite.result} ELSE VALUE END`);
      await this.testRows(use, {
        root: rootTypeOf(type, wanted),
        attributes: this.selectNewAttributes(type),
        conversions,
        rules: pending,
      });
    }
  }

  private async inspectReplacement({ current, wanted, conversion }: Replacement): Promise<void> {
    const { from: root, result, lossCondition, arrayResult } = conversion;
    const name = this.plan.renamed.currentNameOf(current);
    const to = rootTypeOf(wanted, this.plan.wanted);
    const checks = allChecksOf(wanted, this.plan.wanted);
    // Columns of a child SQL domain are inspected with that domain. `findObjectsUsing` reports composites.
    const uses = (await this.findUses(current)).filter(
      (use) => hasStoredRows(use) && qualifiedName(use.type) === qualifiedName(name),
    );
    for (const use of uses) {
      if (use.inside === null) {
        const rules =
          lossCondition === undefined
            ? []
            : [{ name: 'the conversion to the new type', sql: `NOT (${lossCondition})` }];
        const isConvertible = await this.testRows(use, { root, conversions: [], rules });
        // The rules of a row type can't be tested until the type exists.
        if (isConvertible && to !== undefined)
          await this.testRows(use, { root, conversions: [result], rules: checks });
      } else if (arrayResult === undefined) {
        this.addBlocker(
          wanted,
          `column ${formatColumnName(use)}`,
          "The items of an array can't be converted in this way.",
        );
      } else {
        await this.testRows(use, {
          root: undefined,
          conversions: [`unnest(${arrayResult})::${to ?? 'text'}`],
          rules: checks,
        });
      }
    }
    for (const object of await findObjectsUsing(this.client, name, this.removedTypes))
      this.addBlocker(wanted, object, 'It depends on the old type. Drop it first, and make it again after.');
  }

  private async inspectDrop(drop: Drop): Promise<void> {
    const { type, cascade } = drop;
    // By the time of the drop, the columns of a replaced SQL domain no longer use this type.
    const moved = this.plan.replacements.map(({ current }) => current);
    const uses = (await this.findUses(type)).filter(
      (use) => !moved.includes(this.typesByCurrentName.get(qualifiedName(use.type)) as SqlType),
    );
    if (cascade) {
      this.lostColumns.set(
        drop,
        uses.map(({ schema, table, column }) => ({ schema, table, column })),
      );
      return;
    }
    const objects = [
      ...uses.map((use) => `column ${formatColumnName(use)}`),
      ...(await findObjectsUsing(this.client, type, this.removedTypes)),
    ];
    for (const object of objects)
      this.addBlocker(type, object, 'It uses the type, which is dropped only if nothing does.');
  }
}
