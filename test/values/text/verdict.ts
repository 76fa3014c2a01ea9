import type { Result } from 'domain-values';

interface Parser {
  safeParse(input: unknown): Result<{ reveal(): unknown }>;
}

/** What a domain holds of an input, or `!` and each issue's reason or code: one column of a table has both. */
export function verdict(domain: Parser, input: unknown): string {
  const { success, value, issues } = domain.safeParse(input);
  if (success) return String(value.reveal());
  return `!${issues.map(({ code, params }) => (typeof params.reason === 'string' ? params.reason : code)).join()}`;
}
