// Declared renames and moves, after which types are compared by name.
import { identifier, qualified, type TypeName } from '../sql/quote.js';
import { byName, keywordOf, type SqlType, type Types } from '../types/schema.js';
import { oidOf } from '../sql/statement.js';
import { typeName, type WantedType } from '../types/wanted.js';
import { type MigrationOptions, ownChange, unclearChange } from './changes.js';
import { type Draft, draft } from './step.js';

export interface Renamed {
  /** The types that there are, under the names that they will have. */
  readonly types: Types;
  /** The name that each has now. */
  readonly presentName: (type: TypeName) => TypeName;
  readonly drafts: readonly Draft[];
  readonly notes: readonly string[];
}

function formerNames(type: WantedType, options: MigrationOptions): TypeName[] {
  const { renamedFrom } = ownChange(type.domain.descriptor, options);
  const former =
    renamedFrom === undefined
      ? []
      : [[renamedFrom, ...type.suffix].join('_'), typeName(renamedFrom, type.suffix)];
  const schemas = [type.schema, ...(options.movedFrom === undefined ? [] : [options.movedFrom])];
  return [...former, type.name]
    .flatMap((name) => schemas.map((schema) => ({ schema, name })))
    .filter((each) => qualified(each) !== qualified(type));
}

function renaming(from: SqlType, to: TypeName): Draft {
  const alter = `ALTER ${keywordOf(from)}`;
  const between = qualified({ schema: from.schema, name: to.name });
  const commands = [
    ...(from.name === to.name ? [] : [`${alter} ${qualified(from)} RENAME TO ${identifier(to.name)}`]),
    ...(from.schema === to.schema ? [] : [`${alter} ${between} SET SCHEMA ${identifier(to.schema)}`]),
  ];
  const description = `Rename ${from.schema}.${from.name} to ${to.schema}.${to.name}.`;
  return draft('prepare', 'neutral', description, commands, `${oidOf(to)} IS NULL`);
}

/** Throws `unclear_change` if a type is there under both of its names. */
export function applyRenames(current: Types, wanted: Types<WantedType>, options: MigrationOptions): Renamed {
  let types = current;
  const origins = new Map<string, TypeName>();
  const drafts: Draft[] = [];
  const formerOf = (type: WantedType): SqlType | undefined =>
    formerNames(type, options)
      .flatMap((name) => (origins.has(qualified(name)) ? [] : (types.get(qualified(name)) ?? [])))
      .at(0);
  // One rename can free the name that another needs.
  const next = (): WantedType | undefined =>
    [...wanted.values()].find((type) => !types.has(qualified(type)) && formerOf(type));
  for (let type = next(); type !== undefined; type = next()) {
    const [from, { schema, name }] = [formerOf(type) as SqlType, type];
    const key = qualified(type);
    drafts.push(renaming(from, type));
    origins.set(key, from);
    types = byName(
      [...types.values()].map((each) => {
        if (qualified(each) === qualified(from)) return { ...each, schema, name };
        return each.kind === 'domain' && each.base === qualified(from) ? { ...each, base: key } : each;
      }),
    );
  }
  const notes = [...wanted.values()].flatMap((type) => {
    const former = formerOf(type);
    if (former !== undefined && !wanted.has(qualified(former)) && !origins.has(qualified(type))) {
      const advice = 'Drop one of the two, or leave out the rename.';
      throw unclearChange(type.name, `exists already, and so does ${former.schema}.${former.name}`, advice);
    }
    const { renamedFrom } = ownChange(type.domain.descriptor, options);
    const isMissing = renamedFrom !== undefined && !types.has(qualified(type));
    return isMissing
      ? [`There is no ${typeName(renamedFrom, type.suffix)} to rename, so ${type.name} is created.`]
      : [];
  });
  return { types, presentName: (type) => origins.get(qualified(type)) ?? type, drafts, notes };
}
