/** The most digits in a number, with its exponent written out. */
export const MAX_DIGITS = 1_000;

/** The most characters in a text. */
export const MAX_CHARACTERS = 1_000_000;

/** The most items in a list. */
export const MAX_ITEMS = 100_000;

/** The most levels of nesting in an input. */
export const MAX_DEPTH = 64;

/** The most issues that one error reports. */
export const MAX_ISSUES = 100;
