/** Code that the rule reports once. */
export interface Invalid {
  code: string;
  /** A part of the message. */
  says?: string;
  /** The code after `--fix`. Without it, there must be no fix. */
  fixed?: string;
  /** The code after each suggestion. Without it, there must be none. */
  suggests?: string[];
  /** The result of the fixed code, or of the first suggestion. */
  gives?: unknown;
  /** How many reports there are, if not one. */
  count?: number;
}

export interface Cases {
  valid: string[];
  invalid: Invalid[];
}

export const fix = (code: string, fixed: string, gives: unknown, count = 1): Invalid => ({
  code,
  fixed,
  gives,
  count,
});
export const suggest = (code: string, suggests: string[], gives: unknown): Invalid => ({
  code,
  suggests,
  gives,
});
export const report = (code: string, says: string): Invalid => ({ code, says });
