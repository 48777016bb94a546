import type { Client } from 'pg';
import { SPELLING } from '../dialects/postgres/spelling.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import { CopyText } from './copy-text.ts';
import { errorOf } from './errors.ts';
import { type Channel, exchange } from './exchange.ts';

async function* chunksOf(blocks: RowBlocks, text: CopyText): AsyncGenerator<Buffer> {
  for await (const block of blocks) yield* text.add(block);
  yield* text.end();
}

/** COPY FROM STDIN, in its text format. It gives identity columns their values too. */
export async function copyRows(
  client: Client,
  { table, columns }: LoadTarget,
  blocks: RowBlocks,
): Promise<number> {
  const names = columns.map(({ name }) => SPELLING.spellName(name)).join(', ');
  const text = new CopyText(columns.map(({ sqlType }) => sqlType));
  let channel: Channel;
  let sending: Promise<{ error: unknown } | undefined> | undefined;
  let isRefused = false;
  let wake = (): void => {};

  async function send(): Promise<undefined> {
    for await (const chunk of chunksOf(blocks, text)) {
      if (isRefused) return;
      channel.sendCopyFromChunk(chunk);
      if (!channel.stream.writableNeedDrain) continue;
      await new Promise<void>((resolve) => channel.stream.once('drain', (wake = resolve)));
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
