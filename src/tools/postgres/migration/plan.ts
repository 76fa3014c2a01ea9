// From the types that there are to those that are wanted.
import { commenting, creation, owning, schemaCreation } from '../create.js';
import { qualified } from '../sql/quote.js';
import { lineOf, rootOf, type SqlType, type Types } from '../types/schema.js';
import { oidOf } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import { type MigrationOptions, rowChange } from './changes.js';
import { DomainAlteration } from './constraints.js';
import { bareTypeOf, conversionOf, declaredResult, demandsOf } from './conversion.js';
import { type Drop, dropCommand, dropsOf } from './drops.js';
import { alterEnum, alterRow } from './native.js';
import type { Renamed } from './renames.js';
import { type Replacement, replacing } from './replace.js';
import { type Draft, draft, type MigrationStep, staged } from './step.js';
import { type Narrowing, type Rewrite, withValidation } from './validation.js';

export class Plan {
  readonly current: Types;
  readonly narrowings: Narrowing[] = [];
  readonly replacements: Replacement[] = [];
  /** Children before their parents. */
  readonly rewrites: readonly Rewrite[];
  readonly drops: readonly Drop[];
  private readonly drafts: Draft[] = [];
  /** The replacements, and the new types that stand on them. */
  private readonly remade = new Map<string, WantedType>();

  /** `ownsAll` says that the classes once had every one of the present types. */
  constructor(
    readonly renamed: Renamed,
    readonly wanted: Types<WantedType>,
    readonly options: MigrationOptions,
    ownsAll: boolean,
  ) {
    this.current = renamed.types;
    for (const type of wanted.values()) this.bringAbout(type);
    this.rewrites = [...wanted.values()].reverse().flatMap((type) => this.rewriteOf(type));
    this.drops = dropsOf(this.current, wanted, options, ownsAll);
  }

  /** `losses` names the columns that a drop takes with it, where they are known. */
  steps(losses: (drop: Drop) => readonly string[] = () => []): MigrationStep[] {
    const { current, wanted, replacements } = this;
    const { schema = 'public' } = this.options;
    const needsSchema =
      schema !== 'public' &&
      wanted.size > 0 &&
      ![...current.values()].some((type) => this.renamed.presentName(type).schema === schema);
    const { commands, when } = schemaCreation(schema);
    const isOnReplaced = ({ type }: Drop): boolean =>
      lineOf(type, current).some((each) => this.remade.has(qualified(each)));
    const within = this.drops.filter(isOnReplaced).map((drop) => [drop.type, dropCommand(drop)] as const);
    const drops = this.drops.map((drop) => {
      const columns = losses(drop).join(', ');
      const lost = drop.cascade ? `, and every column that has it${columns && `: ${columns}`}` : '';
      return draft('replace', 'narrows', `Drop ${drop.type.name}${lost}.`, dropCommand(drop));
    });
    return staged([
      ...(needsSchema ? [draft('prepare', 'neutral', `Create the schema ${schema}.`, commands, when)] : []),
      ...this.renamed.drafts,
      ...withValidation(this.drafts, this.narrowings, this.rewrites),
      ...(replacements.length > 0 ? [replacing(replacements, [...this.remade.values()], within, this)] : []),
      ...drops,
    ]);
  }

  private bringAbout(type: WantedType): void {
    const key = qualified(type);
    const present = this.current.get(key);
    const isOnRemade = type.kind === 'domain' && this.remade.has(type.base);
    if (present === undefined && !isOnRemade) {
      const commands = creation(type, this.wanted);
      this.drafts.push(
        draft('prepare', 'neutral', `Create ${type.name}.`, commands, `${oidOf(type)} IS NULL`),
      );
      return;
    }
    const drafts = present === undefined || isOnRemade ? undefined : this.alterations(present, type);
    if (drafts === undefined) this.remade.set(key, type);
    if (present === undefined) return;
    if (drafts === undefined) {
      const conversion = conversionOf(
        rootOf(present, this.current),
        type,
        this.wanted,
        rowChange(type, this.options),
      );
      this.replacements.push({ current: present, wanted: type, conversion });
      return;
    }
    this.drafts.push(...drafts);
    if (present.comment !== type.comment)
      this.drafts.push(draft('prepare', 'neutral', `Describe ${type.name}.`, commenting(type)));
    if (type.owner !== undefined && type.owner !== present.owner)
      this.drafts.push(
        draft('finish', 'neutral', `Give ${type.name} to ${type.owner}.`, owning(type, type.owner)),
      );
  }

  /** `undefined` if it can't be altered in place. */
  private alterations(present: SqlType, type: WantedType): readonly Draft[] | undefined {
    const change = rowChange(type, this.options);
    if (present.kind === 'enum' && type.kind === 'enum') return alterEnum(present, type, change);
    if (present.kind === 'composite' && type.kind === 'composite') return alterRow(present, type, change);
    if (present.kind !== 'domain' || type.kind !== 'domain' || present.base !== type.base) return undefined;
    const { drafts, pending } = new DomainAlteration(present, type);
    if (pending.length > 0) this.narrowings.push({ type, pending });
    return drafts;
  }

  private rewriteOf(type: WantedType): Rewrite | [] {
    const line = lineOf(type, this.wanted);
    const isAltered =
      type.kind === 'domain' && this.current.has(qualified(type)) && !this.remade.has(qualified(type));
    if (!isAltered || !this.narrowings.some((each) => line.includes(each.type))) return [];
    const root = rootOf(type, this.wanted);
    const result = declaredResult(rowChange(type, this.options), root);
    if (result === undefined) return [];
    return {
      type,
      root,
      result: `${result}::${bareTypeOf(type, this.wanted)}`,
      demands: demandsOf(type, this.wanted).map(({ sql }) => sql),
    };
  }
}
