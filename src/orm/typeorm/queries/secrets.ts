// Keeps masked values out of TypeORM's logs and errors.
import type { DataSource, Logger, QueryRunner } from 'typeorm';
import { HIDDEN, scrubQuotes } from '../../shared/scrub.js';
import { bindingOf } from '../binding.js';
import { override } from '../../shared/override.js';

let serial = 0;

/** A parameter that holds a masked value. It is opened only as its query is sent. */
export class Sealed {
  readonly #text: string;
  readonly #serial = `${Date.now()}-${Math.random()}-${++serial}`;

  constructor(text: string) {
    this.#text = text;
  }

  static open(parameter: unknown, texts: string[]): unknown {
    if (Array.isArray(parameter)) return parameter.map((item) => Sealed.open(item, texts));
    if (!(parameter instanceof Sealed)) return parameter;
    texts.push(parameter.#text);
    return parameter.#text;
  }

  /** The query cache makes its keys of this. Two secrets must never share one, and none may be written there. */
  toJSON(): string {
    return `${HIDDEN} ${this.#serial}`;
  }
}

export class Secrets {
  readonly #dataSource: DataSource;
  /** The masked values of each query that is under way. */
  readonly #sent = new Set<ReadonlySet<unknown>>();

  constructor(dataSource: DataSource) {
    this.#dataSource = dataSource;
    let logger = this.#censored(dataSource.logger);
    // `setOptions` replaces the logger, as TypeORM's command line does.
    Object.defineProperty(dataSource, 'logger', {
      get: () => logger,
      set: (next: Logger) => (logger = this.#censored(next)),
    });
  }

  /** Has a query runner open sealed parameters, after `prepare` has had its turn with them. */
  guard(runner: QueryRunner, prepare: (parameter: unknown) => unknown): void {
    type Query = (query: string, parameters?: unknown, ...rest: unknown[]) => Promise<unknown>;
    override(runner as { query: Query }, 'query', (stock) => async (query, parameters, ...rest) => {
      const texts: string[] = [];
      const opened = Array.isArray(parameters) ? Sealed.open(parameters.map(prepare), texts) : parameters;
      const sent = new Set(texts);
      if (sent.size > 0) this.#sent.add(sent);
      try {
        return await stock(query, opened, ...rest);
      } catch (error) {
        this.#scrub(error, query);
        throw error;
      } finally {
        this.#sent.delete(sent);
      }
    });
  }

  #hide = (parameter: unknown): unknown => {
    if (Array.isArray(parameter)) return parameter.map(this.#hide);
    for (const sent of this.#sent) if (sent.has(parameter)) return HIDDEN;
    return parameter;
  };

  #censored(logger: Logger): Logger {
    const shown = <T>(parameters: T): T =>
      this.#sent.size === 0 ? parameters : (this.#hide(parameters) as T);
    const censored: Partial<Logger> = {
      logQuery: (query, parameters, runner) => void logger.logQuery(query, shown(parameters), runner),
      logQuerySlow: (time, query, parameters, runner) =>
        void logger.logQuerySlow(time, query, shown(parameters), runner),
      logQueryError: (error, query, parameters, runner) => {
        this.#scrub(error, query);
        logger.logQueryError(error, query, shown(parameters), runner);
      },
    };
    return new Proxy(logger, {
      get(target, key) {
        const member: unknown = Object.hasOwn(censored, key)
          ? Reflect.get(censored, key)
          : Reflect.get(target, key);
        return typeof member === 'function' ? (member.bind(target) as unknown) : member;
      },
    });
  }

  #scrub(error: unknown, query: string): void {
    if (typeof error !== 'object' || error === null) return;
    const namesMasked = this.#dataSource.entityMetadatas.some(
      ({ tableName, columns }) =>
        query.includes(tableName) && columns.some((column) => bindingOf(column)?.storage.masked),
    );
    if (!namesMasked && this.#sent.size === 0) return;
    const members = error as Record<string, unknown>;
    scrubQuotes(
      members,
      query,
      [...this.#sent].flatMap((sent) => [...sent] as string[]),
    );
    if (Array.isArray(members.parameters)) members.parameters = this.#hide(members.parameters);
    this.#scrub(members.driverError, query);
  }
}
