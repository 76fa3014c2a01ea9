// What PostgreSQL adds to dates and timestamps: the setting `DateStyle`, and the values `infinity` and `-infinity`.
import { invalidFormat } from '../../domain/errors/issues.js';
import { castToText, sql, type Sql, VALUE } from '../sql.js';
import type { Dialect } from '../column.js';
import type { ColumnContext, StoredForm } from './form.js';

/** The start of a date in the styles SQL, German and Postgres. Only the session knows which number is the day. */
const OTHER_DATE_STYLE = /^(\d\d[-/.]\d\d[-/.]\d{4}|(Mon|Tue|Wed|Thu|Fri|Sat|Sun) )/;

/** Converts a date or a timestamp to ISO text. On PostgreSQL a cast would follow `DateStyle`, and JSON does not. */
export function castToIsoText(dialect: Dialect, subject: Sql): Sql {
  return dialect === 'postgres'
    ? sql`REPLACE(TO_JSON(${subject}) #>> '{}', 'T', ' ')`
    : castToText(dialect, subject);
}

/** Whether this is `infinity` or `-infinity`, as a driver returns it or as `fetchSql` does. */
export function isInfinity(raw: unknown): boolean {
  return (typeof raw === 'string' || typeof raw === 'number') && /^-?infinityZ?$/i.test(String(raw));
}

function findCause({ domain, options }: ColumnContext, raw: unknown): Error | undefined {
  const { name } = domain.descriptor;
  if (typeof raw === 'string' && OTHER_DATE_STYLE.test(raw))
    return invalidFormat(
      name,
      'driver',
      'must be fetched as ISO text. Set DateStyle to ISO for this connection',
    );
  if (!isInfinity(raw)) return undefined;
  const advice =
    options.infinityAsNull === true
      ? 'This query selects the column as it is, so infinityAsNull does not apply. Select from it as a subquery'
      : 'To load it as null, give the column the option infinityAsNull: true';
  return invalidFormat(name, 'infinity', `can't be infinity. ${advice}`);
}

/** Applies `infinityAsNull`, and makes a load that fails for one of the reasons above say so. */
export function withPostgresDates(
  create: (context: ColumnContext) => StoredForm,
): (context: ColumnContext) => StoredForm {
  return (context) => {
    const storedForm = create(context);
    if (context.dialect !== 'postgres') return storedForm;
    const { fetchSql = VALUE } = storedForm;
    return {
      ...storedForm,
      // The ORM sees NULL both when it loads and when it looks for changes, so it does not overwrite the infinity.
      fetchSql:
        context.options.infinityAsNull === true
          ? sql`CASE WHEN ISFINITE(${VALUE}) THEN ${fetchSql} END`
          : fetchSql,
      load(raw) {
        try {
          return storedForm.load(raw);
        } catch (thrown) {
          throw findCause(context, raw) ?? thrown;
        }
      },
    };
  };
}
