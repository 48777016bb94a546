const LONGEST_QUOTE = 60;

/** A user's value as an error message shows it. */
export function quoteForMessage(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}
