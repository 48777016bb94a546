import type { Client } from 'pg';
import { isText, type SqlType } from '../../types/sql-type.ts';
import type { Present, Row } from '../../types/value.ts';
import { SPELLING } from '../dialects/postgres/spelling.ts';
import { postgresWriter } from '../dialects/postgres/values.ts';
import { holdsBytes } from '../dialects/values/plain-text.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import { wholeCharacters } from '../remote/parameters.ts';
import { errorOf } from './errors.ts';
import { type Channel, exchange } from './exchange.ts';

const CHUNK_LENGTH = 2 ** 18;
const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
};

function escaped(text: string): string {
  return /[\\\t\n\r\ud800-\udfff]/.test(text)
    ? wholeCharacters(text).replaceAll(/[\\\t\n\r]/g, (sign) => ESCAPES[sign])
    : text;
}

function fieldWriter(type: SqlType): (value: Present) => string {
  const write = postgresWriter(type);
  if (isText(type) || holdsBytes(type) || type.kind === 'ARRAY')
    return (value) => escaped(write(value));
  return (value) => (typeof value === 'string' ? escaped(value) : write(value));
}

function* chunksOf(
  rows: readonly Row[],
  writers: readonly ((value: Present) => string)[],
): Generator<Buffer> {
  let text = '';
  for (const row of rows) {
    for (let at = 0; at < writers.length; at++) {
      const value = row[at];
      text +=
        (value === null ? '\\N' : writers[at](value)) + (at === writers.length - 1 ? '\n' : '\t');
    }
    if (text.length < CHUNK_LENGTH) continue;
    yield Buffer.from(text);
    text = '';
  }
  if (text) yield Buffer.from(text);
}

/** COPY FROM STDIN, in its text format. It gives identity columns their values too. */
export async function copyRows(
  client: Client,
  { table, columns }: LoadTarget,
  blocks: RowBlocks,
): Promise<number> {
  const names = columns.map(({ name }) => SPELLING.spellName(name)).join(', ');
  const writers = columns.map(({ sqlType }) => fieldWriter(sqlType));
  let channel: Channel;
  let sending: Promise<{ error: unknown } | undefined> | undefined;
  let isRefused = false;
  let wake = (): void => {};

  async function send(): Promise<undefined> {
    for await (const block of blocks) {
      for (const chunk of chunksOf(block, writers)) {
        if (isRefused) return;
        channel.sendCopyFromChunk(chunk);
        if (!channel.stream.writableNeedDrain) continue;
        await new Promise<void>((resolve) => channel.stream.once('drain', (wake = resolve)));
      }
    }
    if (isRefused) return;
    channel.endCopyFrom();
    channel.flush();
  }

  try {
    const tag = await exchange(client, {
      start(given) {
        channel = given;
        channel.parse({ text: `COPY ${SPELLING.spellTable(table)} (${names}) FROM STDIN` });
        channel.bind({ values: [] });
        channel.execute({ rows: 0 });
      },
      copyIn() {
        sending = send().catch((error: unknown) => {
          if (!isRefused) channel.sendCopyFail('the rows could not be read');
          return { error };
        });
      },
      failed() {
        isRefused = true;
        wake();
      },
    });
    return Number(tag.split(' ')[1]);
  } catch (error) {
    throw (await sending)?.error ?? errorOf(error);
  }
}
