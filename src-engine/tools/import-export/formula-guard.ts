// A spreadsheet that opens a CSV file runs a field such as =A1, unless an apostrophe comes first.
const FORMULA = /^'*\s*(?:[=@]|[+-](?![\d.,]*$))/;

/** Text that already has such apostrophes gets one more, so that `unguard` is exact. */
export function guard(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguard(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
