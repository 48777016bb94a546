// Damaged requests. FUZZ_INPUTS sets their number.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Cursor, Part, RowEdit } from '../../src-engine/protocol/codes.ts';
import { LobStep, writeLobPart } from '../../src-engine/protocol/lob-parts.ts';
import { measureMessage, messageOf, partOf } from '../../src-engine/protocol/messages.ts';
import { listPart } from '../../src-engine/protocol/rows.ts';
import { VARCHAR } from '../../src-engine/types/sql-type.ts';
import { cappedFuzzer } from '../support/capped-fuzz.mjs';
import { dice } from '../support/dice.mjs';
import { fuzzInputs } from '../support/fuzz.mjs';
import { open, serve, valueOf } from '../support/our-servers.mjs';
import { scratchFolder } from '../support/scratch.mjs';
import { conversation, mutateMessage } from '../support/wire-fuzz.mjs';
import { HELLO, dial, directMessage, logIn, loginMessage, relayTo } from '../support/wire.mjs';

const INPUTS = fuzzInputs(300, 100);
/** A session hears this many damaged requests, each followed by the sound one. */
const ROUND = 100;
const INTERNAL_FAULT = 'General error';

/** Requests that only the JDBC driver makes. The first opens the session's first result. */
const JDBC_REQUESTS = [
  directMessage('SELECT c1 FROM t LIMIT 1', { cursor: Cursor.UPDATABLE }),
  ...[
    partOf(Part.EDIT_ROW, (output) => {
      output.int64(1);
      for (const number of [RowEdit.UPDATE, 2, 1]) output.int32(number);
      output.int16(-6);
      output.int32(1);
      output.put(Buffer.from('010009010000000000000000', 'hex'));
    }),
    listPart(Part.DIRECT_BATCH, [VARCHAR], [['DELETE FROM t WHERE id < 0']]),
    partOf(Part.SAVEPOINT, (output) => (output.int32(0), output.text('A'))),
    ...[LobStep.SET_TEXT, LobStep.FIND_TEXT].map(
      (step) => (output) => writeLobPart(output, { step, id: 1, data: Uint8Array.of(0, 65) }),
    ),
    ...[LobStep.SLICE, LobStep.TRUNCATE].map(
      (step) => (output) => writeLobPart(output, { step, id: 1, at: 1, length: 1 }),
    ),
  ].map(messageOf),
  directMessage('UPDATE t SET c1 = 1 WHERE id = 0', { keyNames: ['ID'] }),
];

function isOneMessage(bytes: Buffer): boolean {
  try {
    return measureMessage(bytes, bytes.length) === bytes.length;
  } catch {
    return false;
  }
}

async function serveAndRecord() {
  const path = join(scratchFolder(), 'fuzz');
  const served = await serve('hsql', { 'database.0': `${path};hsqldb.tx=mvcc` });
  const { definition, visit } = conversation();
  await (await open(served.url())).execute(definition);
  const heard: Buffer[] = [];
  const relay = await relayTo(served.port, (request) => void heard.push(request));
  await visit(await open(`${relay.url};fetch_size=2`));
  const [editable, ...rest] = JDBC_REQUESTS;
  // A session that replays these has the same numbers for its statements and results.
  return {
    ...served,
    path,
    requests: [editable, ...heard.slice(2, -1), ...rest, ...heard.slice(-1)],
  };
}

const fuzz = cappedFuzzer(new URL('wire-fuzz-worker.mjs', import.meta.url));

it('answers damaged requests with no internal error', { timeout: 0 }, async () => {
  const { requests } = await serveAndRecord();
  const { accepted, refused } = await fuzz(fuzzInputs(2000), requests);
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

it(
  'answers each damaged request, or hangs up, and its files still open',
  { timeout: 3_600_000 },
  async () => {
    const { server, port, url, lines, path, requests } = await serveAndRecord();
    for (let seed = 0; seed < INPUTS / ROUND; seed++) {
      const random = dice(seed);
      const link = await logIn(port);
      for (let count = 0; count < ROUND; count++) {
        const sound = requests[count % requests.length];
        const damaged = mutateMessage(random, sound);
        const isAsked = isOneMessage(damaged) && damaged[0] !== Part.DISCONNECT;
        const { socket, closed, ask } = isAsked ? link : await logIn(port);
        if (!isAsked) socket.end(damaged);
        const reply = await (isAsked ? ask(damaged) : closed);
        if (isAsked)
          expect(reply?.toString('latin1'), damaged.toString('hex')).not.toContain(INTERNAL_FAULT);
        await link.ask(sound);
      }
      await link.ask(directMessage('COMMIT'));
      link.socket.destroy();
    }
    const count = await valueOf(await open(url()), 'SELECT COUNT(*) FROM t');
    await server.stop();
    expect(lines).toEqual([expect.stringMatching(/^Serving/), expect.stringMatching(/^Closed/)]);
    expect(await valueOf(await open(`jdbc:hsqldb:file:${path}`), 'SELECT COUNT(*) FROM t')).toBe(
      count,
    );
  },
);

it.each(['hsql', 'http'])(
  'outlives damaged logins over %s',
  { timeout: 3_600_000 },
  async (protocol) => {
    const { port, url, lines } = await serve(protocol);
    const body = Buffer.concat([Buffer.alloc(12), loginMessage()]);
    const head = `POST /test HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/octet-stream\r\nContent-Length: ${body.length}\r\n\r\n`;
    const sound = Buffer.concat(
      protocol === 'hsql' ? [HELLO, loginMessage()] : [Buffer.from(head), body],
    );
    for (let seed = 0; seed < INPUTS / 5; seed++) {
      const { socket, closed } = await dial(port);
      let answer = '';
      socket.removeAllListeners('data').on('data', (chunk) => (answer += chunk.toString('latin1')));
      socket.end(mutateMessage(dice(seed), sound));
      await closed;
      expect(answer, `seed ${seed}`).not.toContain(INTERNAL_FAULT);
    }
    expect(await valueOf(await open(url()), 'VALUES 1')).toBe('1');
    expect(lines).toHaveLength(1);
  },
);
