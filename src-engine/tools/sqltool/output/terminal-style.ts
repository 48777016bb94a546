import type { TextStyle } from './text-table.ts';

const CODES = { label: '1;36', rule: '2', null: '2;3', error: '31' };
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function paint(text: string, part: keyof typeof CODES): string {
  return `\x1b[${CODES[part]}m${text}\x1b[0m`;
}

/** The number of a terminal's cells that the text takes. */
function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!WITHOUT_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}

/** Control characters in data would break the layout, or command the terminal. */
function visible(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (character) => {
    if (character === '\n') return '↵';
    return character < ' ' ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : '\ufffd';
  });
}

export function terminalStyle(nullToken: string, colour: boolean): TextStyle {
  return {
    showsHeader: true,
    measure: widthOf,
    text: (cell) => visible(cell ?? nullToken),
    paint: colour ? paint : (text) => text,
    rule: '─',
  };
}
