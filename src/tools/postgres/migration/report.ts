// What a plan would meet in a live database.
import { isMasked } from '../../../domain/descriptor.js';
import type { Queryable } from '../../../storage/queryable.js';
import { identifier, qualified, type TypeName } from '../sql/quote.js';
import { lineOf, rootOf, type SqlType } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';
import { rowChange } from './changes.js';
import { demandsOf } from './conversion.js';
import type { Drop } from './drops.js';
import { failingRows, type FailingRows, type Trial } from './failing-rows.js';
import { attributeFates } from './native.js';
import type { Plan } from './plan.js';
import type { Replacement } from './replace.js';
import { type ColumnName, columnsUsing, isStored, nameOf, objectsUsing, type Use } from './uses.js';
import { breaks, type Narrowing } from './validation.js';

/** Something that makes a step fail, whatever the rows hold. */
export interface Blocker {
  /** The name of the type that it keeps from changing. */
  readonly type: string;
  /** Such as `column public.orders.tags`. */
  readonly object: string;
  readonly reason: string;
}

export class Report {
  readonly failingRows: FailingRows[] = [];
  readonly blockers: Blocker[] = [];
  readonly lostColumns = new Map<Drop, ColumnName[]>();
  /** The types by the names that they have now. */
  private readonly present: ReadonlyMap<string, SqlType>;
  private readonly going: readonly TypeName[];

  private constructor(
    private readonly client: Queryable,
    private readonly plan: Plan,
  ) {
    const { presentName } = plan.renamed;
    this.present = new Map([...plan.current.values()].map((type) => [qualified(presentName(type)), type]));
    this.going = [
      ...plan.replacements.map(({ current }) => current),
      ...plan.drops.map(({ type }) => type),
    ].map(presentName);
  }

  static async of(client: Queryable, plan: Plan): Promise<Report> {
    const report = new Report(client, plan);
    for (const narrowing of plan.narrowings) await report.narrowing(narrowing);
    for (const replacement of plan.replacements) await report.replacement(replacement);
    for (const drop of plan.drops) await report.drop(drop);
    return report;
  }

  private uses(type: TypeName): Promise<Use[]> {
    return columnsUsing(this.client, this.plan.renamed.presentName(type));
  }

  private block({ name }: TypeName, object: string, reason: string): void {
    this.blockers.push({ type: name, object, reason });
  }

  /** Whether every row passes. */
  private async try(use: Use, trial: Omit<Trial, 'column' | 'descriptor'>): Promise<boolean> {
    if (trial.rules.length === 0) return true;
    const own = this.present.get(qualified(use.type));
    const descriptor = own && this.plan.wanted.get(qualified(own))?.domain.descriptor;
    // The rows may hold what the old class masked and the new one does not.
    const hadMask = (own ? lineOf(own, this.plan.current) : []).some(
      (type) => type.kind === 'domain' && type.checks.some(({ name }) => name.endsWith('_mask')),
    );
    // A mask is drawn on one value, and would show the wrong part of a list.
    const isHidden = descriptor !== undefined && (isMasked(descriptor) ? use.inside !== null : hadMask);
    const found = await failingRows(this.client, {
      ...trial,
      column: use,
      descriptor: isHidden ? undefined : descriptor,
    });
    this.failingRows.push(...found);
    return found.length === 0;
  }

  /** The attributes that a row type will have, if they are not those that it has. */
  private reshaped(type: WantedType): string[] {
    const { current, wanted, options } = this.plan;
    const next = lineOf(type, wanted).at(-1);
    const row = next && current.get(qualified(next));
    if (next?.kind !== 'composite' || row?.kind !== 'composite') return [];
    const sources = new Map(
      [...attributeFates(row, rowChange(type, options))].map(([old, fate]) => [fate, old]),
    );
    if (next.attributes.every(({ name }) => sources.get(name) === name)) return [];
    return next.attributes.map(({ name, type }) => {
      const source = sources.get(name);
      return `${source === undefined ? `NULL::${type}` : `(VALUE).${identifier(source)}`} AS ${identifier(name)}`;
    });
  }

  private async narrowing({ type, pending }: Narrowing): Promise<void> {
    const { current, wanted, rewrites } = this.plan;
    for (const use of (await this.uses(type)).filter(isStored)) {
      if (use.inside !== null) {
        this.block(
          type,
          `column ${nameOf(use)}`,
          `PostgreSQL can't validate a domain inside this ${use.inside}.`,
        );
        continue;
      }
      const line = lineOf(this.present.get(qualified(use.type)) ?? type, current).map(qualified);
      const conversions = rewrites
        .filter((rewrite) => line.includes(qualified(rewrite.type)))
        .map((rewrite) => `CASE WHEN ${breaks(rewrite)} THEN ${rewrite.result} ELSE VALUE END`);
      await this.try(use, {
        root: rootOf(type, wanted),
        attributes: this.reshaped(type),
        conversions,
        rules: pending,
      });
    }
  }

  private async replacement({ current, wanted, conversion }: Replacement): Promise<void> {
    const { from: root, result, loses, items } = conversion;
    const name = this.plan.renamed.presentName(current);
    const to = rootOf(wanted, this.plan.wanted);
    const demands = demandsOf(wanted, this.plan.wanted);
    // The columns of a domain over it are that domain's business, and composites are among the objects.
    const uses = (await this.uses(current)).filter(
      (use) => isStored(use) && qualified(use.type) === qualified(name),
    );
    for (const use of uses) {
      if (use.inside === null) {
        const rules =
          loses === undefined ? [] : [{ name: 'the conversion to the new type', sql: `NOT (${loses})` }];
        const isConvertible = await this.try(use, { root, conversions: [], rules });
        // Rules about a row type can't be tried before it exists.
        if (isConvertible && to !== undefined)
          await this.try(use, { root, conversions: [result], rules: demands });
      } else if (items === undefined) {
        this.block(wanted, `column ${nameOf(use)}`, "The items of an array can't be converted in this way.");
      } else {
        await this.try(use, {
          root: undefined,
          conversions: [`unnest(${items})::${to ?? 'text'}`],
          rules: demands,
        });
      }
    }
    for (const object of await objectsUsing(this.client, name, this.going))
      this.block(wanted, object, 'It depends on the old type. Drop it first, and make it again after.');
  }

  private async drop(drop: Drop): Promise<void> {
    const { type, cascade } = drop;
    // The columns of a domain that is replaced have left this one by then.
    const moved = this.plan.replacements.map(({ current }) => current);
    const uses = (await this.uses(type)).filter(
      (use) => !moved.includes(this.present.get(qualified(use.type)) as SqlType),
    );
    if (cascade) {
      this.lostColumns.set(
        drop,
        uses.map(({ schema, table, column }) => ({ schema, table, column })),
      );
      return;
    }
    const objects = [
      ...uses.map((use) => `column ${nameOf(use)}`),
      ...(await objectsUsing(this.client, type, this.going)),
    ];
    for (const object of objects)
      this.block(type, object, 'It uses the type, which is dropped only if nothing does.');
  }
}
