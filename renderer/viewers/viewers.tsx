import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { fromHex, toHex } from '../../src-engine/types/bytes.ts';
import { IconButton, Placeholder } from '../controls/controls.tsx';
import { Answered } from '../controls/panes.tsx';
import { grouped } from '../controls/wording.ts';
import { useAnswer } from '../host/use-answer.ts';
import { hexDump, jsonTokens, pictureType } from './formats.ts';

const PAGE_CHARACTERS = 51_200;
const LONGEST_JSON = 300_000;
const LONGEST_PICTURE = 60_000_000;

/** A value that is read in stretches. Bytes are two characters each. */
export interface Viewed {
  readonly start: string;
  readonly length: number;
  readonly isBytes: boolean;
  readonly read: (start: number, count: number) => Promise<string>;
}

interface Props {
  readonly value: Viewed;
}

function Paged({
  value,
  spell,
}: Props & { spell: (text: string, start: number) => string }): ReactNode {
  const [page, setPage] = useState(0);
  const pages = Math.ceil(value.length / PAGE_CHARACTERS);
  const start = page * PAGE_CHARACTERS;
  const answer = useAnswer(
    useCallback(
      async () => ({ start, text: await value.read(start, PAGE_CHARACTERS) }),
      [value, start],
    ),
  );
  return (
    <>
      <Answered answer={answer} subject="The value">
        {(part) => (
          <pre
            key={part.start}
            className="sql-text rest"
            tabIndex={0}
            role="region"
            aria-label="Value"
          >
            {spell(part.text, part.start)}
          </pre>
        )}
      </Answered>
      {pages > 1 && (
        <div className="inline pager">
          <IconButton
            icon={ChevronLeft}
            label="Previous page"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          Page {grouped(page + 1)} of {grouped(pages)}
          <IconButton
            icon={ChevronRight}
            label="Next page"
            disabled={page === pages - 1}
            onClick={() => setPage(page + 1)}
          />
        </div>
      )}
    </>
  );
}

function TextViewer({ value }: Props): ReactNode {
  return (
    <Paged
      value={value}
      spell={(text) => (value.isBytes ? new TextDecoder().decode(fromHex(text)) : text)}
    />
  );
}

function BytesViewer({ value }: Props): ReactNode {
  return <Paged value={value} spell={(hex, start) => hexDump(hex, start / 2)} />;
}

function JsonViewer({ value }: Props): ReactNode {
  const answer = useAnswer(
    useCallback(async () => jsonTokens(await value.read(0, value.length)), [value]),
  );
  return (
    <Answered answer={answer} subject="The value">
      {(tokens) =>
        tokens ? (
          <pre className="sql-text rest" tabIndex={0} role="region" aria-label="Value">
            {tokens.map(({ kind, text }, at) =>
              kind ? (
                <span key={at} className={kind}>
                  {text}
                </span>
              ) : (
                text
              ),
            )}
          </pre>
        ) : (
          <TextViewer value={value} />
        )
      }
    </Answered>
  );
}

async function addressOf({ start, length, isBytes, read }: Viewed): Promise<string> {
  const whole = await read(0, length);
  const blob = new Blob([isBytes ? new Uint8Array(fromHex(whole)) : whole], {
    type: pictureType(start, isBytes),
  });
  const reader = new FileReader();
  return new Promise((resolve) => {
    reader.addEventListener('load', () => resolve(reader.result as string));
    reader.readAsDataURL(blob);
  });
}

function PictureViewer({ value }: Props): ReactNode {
  const answer = useAnswer(useCallback(() => addressOf(value), [value]));
  const [size, setSize] = useState<string | null>('');
  if (size === null) return <Placeholder title="This picture is damaged" />;
  return (
    <Answered answer={answer} subject="The picture">
      {(address) => (
        <figure className="picture rest">
          <img
            src={address}
            alt="The value"
            onLoad={({ currentTarget: image }) =>
              setSize(`${image.naturalWidth} × ${image.naturalHeight}`)
            }
            onError={() => setSize(null)}
          />
          <figcaption className="tag">{size}</figcaption>
        </figure>
      )}
    </Answered>
  );
}

/** The first that suits a value is the one that it opens in. */
const VIEWERS = [
  {
    title: 'Picture',
    View: PictureViewer,
    suits: ({ start, isBytes, length }: Viewed) =>
      length <= LONGEST_PICTURE && pictureType(start, isBytes) !== undefined,
  },
  {
    title: 'JSON',
    View: JsonViewer,
    suits: ({ start, isBytes, length }: Viewed) =>
      !isBytes && length <= LONGEST_JSON && /^\s*(\{\s*["}]|\[)/.test(start),
  },
  { title: 'Bytes', View: BytesViewer, suits: ({ isBytes }: Viewed) => isBytes },
  { title: 'Text', View: TextViewer, suits: () => true },
];

export function useViewers(value: Viewed): typeof VIEWERS {
  return useMemo(() => VIEWERS.filter(({ suits }) => suits(value)), [value]);
}

/** A file as the text or the bytes of a value. */
export async function contentOf(file: File, isBytes: boolean): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isBytes) return toHex(bytes);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[toHex(bytes.subarray(0, 2))] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${file.name} is not text in UTF-8 or UTF-16.`);
  }
}
