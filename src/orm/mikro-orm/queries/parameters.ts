// Values become SQL only as a statement is formatted, and masked ones stay out of its log and its error.
import { type Platform, Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { looseValue } from '../../shared/loose-value.js';
import { override } from '../../shared/override.js';
import { HIDDEN, scrub, without } from '../../shared/scrub.js';
import { type Dialect, isFailure } from '../../../storage/index.js';
import { Cell, Sealed } from '../wrapped-value.js';
import type { Connection } from '../internals.js';

/** What a parameter stands for, if it is one of this library's. */
function sealedOf(dialect: Dialect, parameter: unknown): (Sealed & { isLiteral?: boolean }) | undefined {
  if (parameter instanceof Sealed) return parameter;
  if (parameter instanceof Cell && parameter.storage.columns.length === 1)
    return new Sealed(parameter.stored()[0] ?? null, parameter.storage.masked);
  const value =
    parameter instanceof Cell ? parameter.storage.check(Cell.open(parameter)) : Cell.open(parameter);
  if (!isValue(value)) return undefined;
  const { stored, masked, isLiteral } = looseValue(dialect, value);
  return Object.assign(new Sealed(stored, masked), { isLiteral });
}

export function adaptPlatform(platform: Platform, dialect: Dialect): void {
  override(platform, 'quoteValue', (stock) => {
    const isOurs = (parameter: unknown): boolean => sealedOf(dialect, parameter) !== undefined;
    const quote = (parameter: unknown): string => {
      if (Array.isArray(parameter))
        return parameter.flat().some(isOurs) ? parameter.map(quote).join(', ') : stock(parameter);
      const sealed = sealedOf(dialect, parameter);
      if (sealed === undefined) return stock(parameter);
      return sealed.isLiteral === true ? `(${String(sealed.open())})` : stock(sealed.open());
    };
    return quote;
  });
}

/** `maskedTables` are those of which an error may quote a masked value that the statement never named. */
export function adaptConnection(
  connection: Connection,
  platform: Platform,
  dialect: Dialect,
  maskedTables: readonly string[],
): void {
  const within = (parameter: unknown): Sealed[] => {
    if (Array.isArray(parameter)) return parameter.flatMap(within);
    if (Utils.isRawSql(parameter)) return within(parameter.params);
    return [sealedOf(dialect, parameter) ?? []].flat();
  };
  override(connection, 'executeQuery', (stock) => (query, run, context) => {
    const sealed = within(context?.params);
    const secrets = sealed.filter(({ masked }) => masked).map((each) => String(each.open()));
    const quoted = secrets.map((secret) => platform.quoteValue(secret));
    const shown = without(query, quoted, `'${HIDDEN}'`);
    const guarded = async (): Promise<unknown> => {
      try {
        return await run();
      } catch (error) {
        const clash = sealed.find((each) => each.clash)?.clash;
        if (clash && isFailure(error)) throw clash();
        if (secrets.length > 0 || maskedTables.some((table) => query.includes(table)))
          scrub(error, shown, [...quoted, ...secrets]);
        throw error;
      }
    };
    return stock(shown, guarded, context);
  });
}
