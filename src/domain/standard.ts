import type { Result } from './errors/error.js';
import type { JsonSchema, JsonSchemaOptions } from './schema/context.js';
import type { StandardProps } from './types.js';

/** The `~standard` property of a domain or a model. */
export function standardProps<Input, T>(
  validate: (input: unknown) => Result<T> | Promise<Result<T>>,
  schema: (options: JsonSchemaOptions) => JsonSchema,
): StandardProps<Input, T> {
  const toStandardResult = (result: Result<T>) =>
    result.success ? { value: result.value } : { issues: result.issues };
  const schemaFor =
    (io: 'input' | 'output') =>
    ({ target }: { readonly target: string }) =>
      schema({ target, io } as JsonSchemaOptions);
  return {
    version: 1,
    vendor: 'domain-values',
    validate(input) {
      const result = validate(input);
      return result instanceof Promise ? result.then(toStandardResult) : toStandardResult(result);
    },
    jsonSchema: { input: schemaFor('input'), output: schemaFor('output') },
  };
}
