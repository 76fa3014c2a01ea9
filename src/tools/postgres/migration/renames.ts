// Applies the declared renames and schema moves, so that types can then be compared by name.
import { quoteIdentifier, qualifiedName, type TypeName } from '../sql/quote.js';
import { indexByName, keywordOf, type SqlType, type TypeMap } from '../types/schema.js';
import { typeOidSql } from '../sql/statement.js';
import { typeNameOf, type WantedType } from '../types/wanted.js';
import { type MigrationOptions, declaredChangeOf, unclearChange } from './changes.js';
import { type DraftStep, draftStep } from './step.js';

export interface RenameResult {
  /** The current types, under their new names. */
  readonly types: TypeMap;
  /** Returns the name that a type has before the migration. */
  readonly currentNameOf: (type: TypeName) => TypeName;
  readonly drafts: readonly DraftStep[];
  readonly notes: readonly string[];
}

function formerNamesOf(type: WantedType, options: MigrationOptions): TypeName[] {
  const { renamedFrom } = declaredChangeOf(type.domain.descriptor, options);
  const former =
    renamedFrom === undefined
      ? []
      : [[renamedFrom, ...type.suffix].join('_'), typeNameOf(renamedFrom, type.suffix)];
  const schemas = [type.schema, ...(options.movedFrom === undefined ? [] : [options.movedFrom])];
  return [...former, type.name]
    .flatMap((name) => schemas.map((schema) => ({ schema, name })))
    .filter((each) => qualifiedName(each) !== qualifiedName(type));
}

function planRename(from: SqlType, to: TypeName): DraftStep {
  const alter = `ALTER ${keywordOf(from)}`;
  const intermediateName = qualifiedName({ schema: from.schema, name: to.name });
  const commands = [
    ...(from.name === to.name
      ? []
      : [`${alter} ${qualifiedName(from)} RENAME TO ${quoteIdentifier(to.name)}`]),
    ...(from.schema === to.schema
      ? []
      : [`${alter} ${intermediateName} SET SCHEMA ${quoteIdentifier(to.schema)}`]),
  ];
  const description = `Rename ${from.schema}.${from.name} to ${to.schema}.${to.name}.`;
  return draftStep('prepare', 'neutral', description, commands, `${typeOidSql(to)} IS NULL`);
}

/** Throws `unclear_change` if a type exists under both its old name and its new name. */
export function applyRenames(
  current: TypeMap,
  wanted: TypeMap<WantedType>,
  options: MigrationOptions,
): RenameResult {
  let types = current;
  const origins = new Map<string, TypeName>();
  const drafts: DraftStep[] = [];
  const formerOf = (type: WantedType): SqlType | undefined =>
    formerNamesOf(type, options)
      .flatMap((name) => (origins.has(qualifiedName(name)) ? [] : (types.get(qualifiedName(name)) ?? [])))
      .at(0);
  // One rename can free the name that another needs.
  const findNextRename = (): WantedType | undefined =>
    [...wanted.values()].find((type) => !types.has(qualifiedName(type)) && formerOf(type));
  for (let type = findNextRename(); type !== undefined; type = findNextRename()) {
    const [from, { schema, name }] = [formerOf(type) as SqlType, type];
    const key = qualifiedName(type);
    drafts.push(planRename(from, type));
    origins.set(key, from);
    types = indexByName(
      [...types.values()].map((each) => {
        if (qualifiedName(each) === qualifiedName(from)) return { ...each, schema, name };
        return each.kind === 'domain' && each.base === qualifiedName(from) ? { ...each, base: key } : each;
      }),
    );
  }
  const notes = [...wanted.values()].flatMap((type) => {
    const former = formerOf(type);
    if (former !== undefined && !wanted.has(qualifiedName(former)) && !origins.has(qualifiedName(type))) {
      const advice = 'Drop one of the two, or leave out the rename.';
      throw unclearChange(type.name, `exists already, and so does ${former.schema}.${former.name}`, advice);
    }
    const { renamedFrom } = declaredChangeOf(type.domain.descriptor, options);
    const isMissing = renamedFrom !== undefined && !types.has(qualifiedName(type));
    return isMissing
      ? [`There is no ${typeNameOf(renamedFrom, type.suffix)} to rename, so ${type.name} is created.`]
      : [];
  });
  return { types, currentNameOf: (type) => origins.get(qualifiedName(type)) ?? type, drafts, notes };
}
