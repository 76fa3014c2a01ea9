// The known differences from a release. Keep both lists short. A test fails if an entry is not used.

export interface CorrectedResult {
  readonly version: string;
  /** A page of the manual, or a file in `test/examples`, as it was in that release. */
  readonly file: string;
  readonly line: number;
  /** The wrong result on that line. On a page, this is the whole comment: `=> 1.00 EUR` or `throws scale`. */
  readonly was: string;
  readonly now: string;
  readonly reason: string;
}

/** Results that were wrong in a release and have been corrected. A correction does not break the promise. */
export const CORRECTED_RESULTS: readonly CorrectedResult[] = [];

export interface ReviewedChange {
  readonly version: string;
  /** The change, exactly as the failing test prints it. */
  readonly change: string;
  /** Why every program that was written for that release still works. */
  readonly reason: string;
}

/** Changes to the API report that are compatible, although the comparison can't tell that they are. */
export const REVIEWED_CHANGES: readonly ReviewedChange[] = [];
