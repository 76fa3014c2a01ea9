// Redacts masked values from TypeORM's logs and errors.
import type { DataSource, Logger, QueryRunner } from 'typeorm';
import { REDACTED, redactErrorText } from '../../shared/redact.js';
import { bindingOf } from '../binding.js';
import { checkLoggedQuery, guardRunner, type Sender, SENDING_METHODS } from '../guard/runners.js';
import { override } from '../../shared/override.js';

let serial = 0;

/** A query parameter that contains a masked value. It is unwrapped only when its query is sent. */
export class MaskedParameter {
  readonly #text: string;
  readonly #serial = `${Date.now()}-${Math.random()}-${++serial}`;

  constructor(text: string) {
    this.#text = text;
  }

  static unwrap(parameter: unknown, texts: string[]): unknown {
    if (Array.isArray(parameter)) return parameter.map((item) => MaskedParameter.unwrap(item, texts));
    if (!(parameter instanceof MaskedParameter)) return parameter;
    texts.push(parameter.#text);
    return parameter.#text;
  }

  /** The query cache builds its keys from this text. It must differ for each secret, and must not reveal the secret. */
  toJSON(): string {
    return `${REDACTED} ${this.#serial}`;
  }
}

export class Redactor {
  readonly #dataSource: DataSource;
  #logger: Logger;
  /** The masked values of each query that is running. */
  readonly #activeSecrets = new Set<ReadonlySet<unknown>>();

  constructor(dataSource: DataSource) {
    this.#dataSource = dataSource;
    this.#logger = this.#wrapLogger(dataSource.logger);
    // `setOptions` replaces the logger, and so does TypeORM's command line. The new logger must be wrapped too.
    Object.defineProperty(dataSource, 'logger', {
      get: () => this.#logger,
      set: (next: Logger) => (this.#logger = this.#wrapLogger(next)),
    });
  }

  /** Patches a query runner to pass each parameter through `prepare`, unwrap the masked ones, and redact its errors. */
  patchRunner(runner: QueryRunner, prepare: (parameter: unknown) => unknown): void {
    const sender = runner as Sender;
    for (const method of SENDING_METHODS) this.#patchMethod(sender, method, prepare);
    guardRunner(this.#dataSource, sender, () => this.#dataSource.logger === this.#logger);
  }

  #patchMethod(runner: Sender, method: keyof Sender, prepare: (parameter: unknown) => unknown): void {
    override(runner, method, (original) => async (query, parameters, ...rest) => {
      const texts: string[] = [];
      const unwrapped = Array.isArray(parameters)
        ? MaskedParameter.unwrap(parameters.map(prepare), texts)
        : parameters;
      const sent = new Set(texts);
      if (sent.size > 0) this.#activeSecrets.add(sent);
      // A stream fails after this call has returned. Its `onError` gets the error before any other listener does.
      const onError = rest[1] as ((error: unknown) => unknown) | undefined;
      if (method === 'stream' && (onError !== undefined || sent.size > 0)) {
        rest[1] = (error: unknown): unknown => {
          this.#activeSecrets.add(sent);
          this.#redactError(error, query);
          this.#activeSecrets.delete(sent);
          return onError?.(error);
        };
      }
      try {
        return await original(query, unwrapped, ...rest);
      } catch (error) {
        this.#redactError(error, query);
        throw error;
      } finally {
        this.#activeSecrets.delete(sent);
      }
    });
  }

  #redactParameter = (parameter: unknown): unknown => {
    if (Array.isArray(parameter)) return parameter.map(this.#redactParameter);
    for (const sent of this.#activeSecrets) if (sent.has(parameter)) return REDACTED;
    return parameter;
  };

  #wrapLogger(logger: Logger): Logger {
    const redact = <T>(parameters: T): T =>
      this.#activeSecrets.size === 0 ? parameters : (this.#redactParameter(parameters) as T);
    const redactingMethods: Partial<Logger> = {
      logQuery: (query, parameters, runner) => {
        checkLoggedQuery(this.#dataSource, query, runner);
        logger.logQuery(query, redact(parameters), runner);
      },
      logQuerySlow: (time, query, parameters, runner) =>
        void logger.logQuerySlow(time, query, redact(parameters), runner),
      logQueryError: (error, query, parameters, runner) => {
        this.#redactError(error, query);
        logger.logQueryError(error, query, redact(parameters), runner);
      },
    };
    return new Proxy(logger, {
      get(target, key) {
        const member: unknown = Object.hasOwn(redactingMethods, key)
          ? Reflect.get(redactingMethods, key)
          : Reflect.get(target, key);
        return typeof member === 'function' ? (member.bind(target) as unknown) : member;
      },
    });
  }

  #redactError(error: unknown, query: string): void {
    if (typeof error !== 'object' || error === null) return;
    const usesMaskedTable = this.#dataSource.entityMetadatas.some(
      ({ tableName, columns }) =>
        query.includes(tableName) && columns.some((column) => bindingOf(column)?.storage.masked),
    );
    if (!usesMaskedTable && this.#activeSecrets.size === 0) return;
    const members = error as Record<string, unknown>;
    redactErrorText(
      members,
      query,
      [...this.#activeSecrets].flatMap((sent) => [...sent] as string[]),
    );
    if (Array.isArray(members.parameters)) members.parameters = this.#redactParameter(members.parameters);
    this.#redactError(members.driverError, query);
  }
}
