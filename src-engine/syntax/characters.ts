const LETTER = /[\p{L}\p{Nl}\p{Cs}]/u;
const MARK_OR_DIGIT = /[\p{M}\p{Nd}]/u;
const SPACE = /[\s\u0085\u180e]/;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code >= 128 && SPACE.test(String.fromCharCode(code));
}

/** A letter, `_` or `$`. Each half of a surrogate pair counts as a letter. */
export function startsWord(code: number): boolean {
  if (code < 128) return ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 36;
  return code >= 128 && LETTER.test(String.fromCharCode(code));
}

export function continuesWord(code: number): boolean {
  if (startsWord(code) || isDigit(code)) return true;
  return code >= 128 && MARK_OR_DIGIT.test(String.fromCharCode(code));
}

export function wordEnd(text: string, start: number): number {
  let end = start;
  while (continuesWord(text.charCodeAt(end))) end++;
  return end;
}

/** The offset of the next line end, or the text's length. */
export function lineEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) !== 10 && text.charCodeAt(end) !== 13) end++;
  return end;
}

/** The offset after the quote that closes the one at `start`, or -1. A doubled quote is text. */
export function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  let at = text.indexOf(quote, start + 1);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at < 0 ? -1 : at + 1;
}

/** Skips white space and whole comments. It stops at a comment that is never closed. */
export function blankEnd(text: string, start: number): number {
  let at = start;
  for (;;) {
    const code = text.charCodeAt(at);
    if (isSpace(code)) {
      at++;
    } else if (code === 45 && text.charCodeAt(at + 1) === 45) {
      at = lineEnd(text, at);
    } else if (code === 47 && text.charCodeAt(at + 1) === 42) {
      const close = text.indexOf('*/', at + 2);
      if (close < 0) return at;
      at = close + 2;
    } else {
      return at;
    }
  }
}
