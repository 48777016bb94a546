/** The connections that are saved in the RC file. */
import { readFile } from 'node:fs/promises';
import { EOL } from 'node:os';
import { RcFile } from '../../../src-engine/client/rc-file.ts';
import { FileDecoder } from '../../../src-engine/files/decoding/decoder.ts';
import { encodeText } from '../../../src-engine/files/decoding/encodings.ts';
import { isMissingFile } from '../failure.ts';
import { replaceFile } from '../replace-file.ts';
import { type Lines, NOTE, RcText } from './rc-text.ts';

/** What the comment `#hyperdesk` of a stanza says. */
export interface Notes {
  readonly readOnly: boolean;
  /** The secrets that the file does not hold: `password`, or properties of the URL. */
  readonly withheld: readonly string[];
}

interface Saved {
  readonly file: RcFile;
  readonly text: RcText;
  readonly encoding: string;
}

/** Read afresh for every use, so that an edit shows without a restart. No file means no stanzas. */
export async function readSaved(path: string): Promise<Saved> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (isMissingFile(error)) return Buffer.alloc(0);
    throw error;
  });
  const decoder = new FileDecoder();
  const text = decoder.write(bytes) + decoder.end();
  // Java reads the system's code page or UTF-8, but neither UTF-16 nor a byte-order mark.
  const encoding = /^utf/i.test(decoder.encoding) ? 'UTF-8' : decoder.encoding;
  return { file: new RcFile(text, path), text: new RcText(text, EOL), encoding };
}

export async function editSaved(path: string, edit: (text: RcText) => void): Promise<void> {
  const { text, encoding } = await readSaved(path);
  edit(text);
  await replaceFile(path, encodeText(text.toString(), encoding), 0o600);
}

export function notesOf(lines: Lines | undefined): Notes {
  const words = lines?.[NOTE]?.split(/\s+/) ?? [];
  const withheld = words.flatMap((word) => /^secret=(.+)/.exec(word)?.[1] ?? []);
  return { readOnly: words.includes('read-only'), withheld };
}

export function noteLine({ readOnly, withheld }: Notes): Lines {
  const words = [...(readOnly ? ['read-only'] : []), ...withheld.map((name) => `secret=${name}`)];
  return { [NOTE]: words.join(' ') || undefined };
}
