/** In UTF-16 units. A binary literal of 100 MB fits. */
export const MAX_STATEMENT_LENGTH = 250_000_000;

/** Words, values and signs in one statement. This bounds the size of its tree. */
export const MAX_STATEMENT_TOKENS = 5_000_000;

/** Brackets, calls, CASEs, queries and blocks within one another. A subquery counts as two. */
export const MAX_NESTING = 400;

/**
 * Arithmetic operators, set operators and joins on one path through a tree, each of which makes
 * the tree one level higher. AND, OR and lists are flat, so they do not count.
 */
export const MAX_CHAIN = 2000;

export const MAX_NAME_LENGTH = 128;
