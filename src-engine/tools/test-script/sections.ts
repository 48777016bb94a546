// The TestSelf format: each statement has what is expected of it in a comment before it.

export interface Section {
  /** Counted from 1. */
  readonly line: number;
  /** The letter that opens the comment, or a blank. */
  readonly code: string;
  /** The lines of the comment, after its letter. Null when it is never closed. */
  readonly expectation: readonly string[] | null;
  /** The lines that follow the comment: SQL, or a message. */
  readonly body: readonly string[];
}

function sectionOf(line: number, lines: readonly string[]): Section {
  if (!lines[0].startsWith('/*')) return { line, code: ' ', expectation: [], body: lines };
  const text = lines.join('\n').slice(2);
  const end = text.indexOf('*/');
  const code = end === 0 || /^\s/.test(text) ? ' ' : text.charAt(0) || ' ';
  // A message need not stand outside its comment, nor close it.
  const message = code.toLowerCase() === 'd' && text.slice(1).replace(/^\*\/?|\*\//, '');
  if (message !== false) return { line, code, expectation: [], body: message.split('\n') };
  if (end < 0) return { line, code, expectation: null, body: [] };
  const [expectation, body] = [text.slice(1, end), text.slice(end + 2)];
  return { line, code, expectation: expectation.split('\n'), body: body.split('\n') };
}

/** A section begins in column 1, and goes on in lines that begin with a blank or a star. */
export function sectionsOf(text: string): Section[] {
  const groups: { line: number; lines: string[] }[] = [];
  for (const [index, whole] of text.split(/\r\n|\r|\n/).entries()) {
    const line = whole.trimEnd();
    if (line === '' || line.startsWith('--')) continue;
    const open = /^[ \t*]/.test(line) ? groups.at(-1) : undefined;
    if (open) open.lines.push(line);
    else groups.push({ line: index + 1, lines: [line.trimStart()] });
  }
  return groups.map(({ line, lines }) => sectionOf(line, lines));
}

/** After a directive, HSQLDB joins the lines with nothing between them, even within a string. */
export function sqlOf({ code, body }: Section): string {
  const lines = body.map((line) => (code === ' ' || line.includes('--') ? `${line}\n` : line));
  return lines.join('').trim();
}
