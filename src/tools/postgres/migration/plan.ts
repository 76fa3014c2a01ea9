// Plans the migration from the current types to the wanted types.
import { commentCommand, createTypeCommands, setOwnerCommand, createSchemaAction } from '../create.js';
import { qualifiedName } from '../sql/quote.js';
import { baseChainOf, rootTypeOf, type SqlType, type TypeMap } from '../types/schema.js';
import { typeOidSql } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import { type MigrationOptions, rowChangeOf } from './changes.js';
import { DomainAlteration } from './constraints.js';
import { unconstrainedTypeOf, planConversion, declaredConversionSql, allChecksOf } from './conversion.js';
import { type Drop, dropCommand, planDrops } from './drops.js';
import { planEnumChange, planRowTypeChange } from './native.js';
import type { RenameResult } from './renames.js';
import { type Replacement, planReplacement } from './replace.js';
import { type DraftStep, draftStep, type MigrationStep, assignStages } from './step.js';
import { type Narrowing, type Rewrite, addValidationSteps } from './validation.js';

export class MigrationPlan {
  readonly current: TypeMap;
  readonly narrowings: Narrowing[] = [];
  readonly replacements: Replacement[] = [];
  /** The row conversions, with child types before their parents. */
  readonly rewrites: readonly Rewrite[];
  readonly drops: readonly Drop[];
  private readonly drafts: DraftStep[] = [];
  /** The types that are replaced, and the new types that are based on them. */
  private readonly recreated = new Map<string, WantedType>();

  /** `ownsAll` is true if every current type was created for a domain, as in a snapshot. */
  constructor(
    readonly renamed: RenameResult,
    readonly wanted: TypeMap<WantedType>,
    readonly options: MigrationOptions,
    ownsAll: boolean,
  ) {
    this.current = renamed.types;
    for (const type of wanted.values()) this.planTypeChange(type);
    this.rewrites = [...wanted.values()].reverse().flatMap((type) => this.planRewrite(type));
    this.drops = planDrops(this.current, wanted, options, ownsAll);
  }

  /** `lostColumnsOf` returns the columns that a drop removes, if they are known. */
  buildSteps(lostColumnsOf: (drop: Drop) => readonly string[] = () => []): MigrationStep[] {
    const { current, wanted, replacements } = this;
    const { schema = 'public' } = this.options;
    const needsSchema =
      schema !== 'public' &&
      wanted.size > 0 &&
      ![...current.values()].some((type) => this.renamed.currentNameOf(type).schema === schema);
    const { commands, when } = createSchemaAction(schema);
    const dependsOnRecreated = ({ type }: Drop): boolean =>
      baseChainOf(type, current).some((each) => this.recreated.has(qualifiedName(each)));
    const dependentDrops = this.drops
      .filter(dependsOnRecreated)
      .map((drop) => [drop.type, dropCommand(drop)] as const);
    const drops = this.drops.map((drop) => {
      const columns = lostColumnsOf(drop).join(', ');
      const lost = drop.cascade ? `, and every column that has it${columns && `: ${columns}`}` : '';
      return draftStep('replace', 'narrows', `Drop ${drop.type.name}${lost}.`, dropCommand(drop));
    });
    return assignStages([
      ...(needsSchema
        ? [draftStep('prepare', 'neutral', `Create the schema ${schema}.`, commands, when)]
        : []),
      ...this.renamed.drafts,
      ...addValidationSteps(this.drafts, this.narrowings, this.rewrites),
      ...(replacements.length > 0
        ? [planReplacement(replacements, [...this.recreated.values()], dependentDrops, this)]
        : []),
      ...drops,
    ]);
  }

  private planTypeChange(type: WantedType): void {
    const key = qualifiedName(type);
    const existing = this.current.get(key);
    const hasRecreatedBase = type.kind === 'domain' && this.recreated.has(type.base);
    if (existing === undefined && !hasRecreatedBase) {
      const commands = createTypeCommands(type, this.wanted);
      this.drafts.push(
        draftStep('prepare', 'neutral', `Create ${type.name}.`, commands, `${typeOidSql(type)} IS NULL`),
      );
      return;
    }
    const drafts =
      existing === undefined || hasRecreatedBase ? undefined : this.planAlterations(existing, type);
    if (drafts === undefined) this.recreated.set(key, type);
    if (existing === undefined) return;
    if (drafts === undefined) {
      const conversion = planConversion(
        rootTypeOf(existing, this.current),
        type,
        this.wanted,
        rowChangeOf(type, this.options),
      );
      this.replacements.push({ current: existing, wanted: type, conversion });
      return;
    }
    this.drafts.push(...drafts);
    if (existing.comment !== type.comment)
      this.drafts.push(draftStep('prepare', 'neutral', `Describe ${type.name}.`, commentCommand(type)));
    if (type.owner !== undefined && type.owner !== existing.owner)
      this.drafts.push(
        draftStep(
          'finish',
          'neutral',
          `Give ${type.name} to ${type.owner}.`,
          setOwnerCommand(type, type.owner),
        ),
      );
  }

  /** Returns `undefined` if the type can't be altered in place. */
  private planAlterations(existing: SqlType, type: WantedType): readonly DraftStep[] | undefined {
    const change = rowChangeOf(type, this.options);
    if (existing.kind === 'enum' && type.kind === 'enum') return planEnumChange(existing, type, change);
    if (existing.kind === 'composite' && type.kind === 'composite')
      return planRowTypeChange(existing, type, change);
    if (existing.kind !== 'domain' || type.kind !== 'domain' || existing.base !== type.base) return undefined;
    const { drafts, pending } = new DomainAlteration(existing, type);
    if (pending.length > 0) this.narrowings.push({ type, pending });
    return drafts;
  }

  private planRewrite(type: WantedType): Rewrite | [] {
    const chain = baseChainOf(type, this.wanted);
    const isAltered =
      type.kind === 'domain' &&
      this.current.has(qualifiedName(type)) &&
      !this.recreated.has(qualifiedName(type));
    if (!isAltered || !this.narrowings.some((each) => chain.includes(each.type))) return [];
    const root = rootTypeOf(type, this.wanted);
    const result = declaredConversionSql(rowChangeOf(type, this.options), root);
    if (result === undefined) return [];
    return {
      type,
      root,
      result: `${result}::${unconstrainedTypeOf(type, this.wanted)}`,
      checks: allChecksOf(type, this.wanted).map(({ sql }) => sql),
    };
  }
}
