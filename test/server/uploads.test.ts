// Large objects that are too long to hold: the spool, and their way through the server.
import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { LobSpool, PIECE_BYTES } from '../../src-engine/files/lobs/lob-spool.ts';
import { Part } from '../../src-engine/protocol/codes.ts';
import { Inbox } from '../../src-engine/protocol/inbox.ts';
import { LobStep, readLobPart, writeLobPart } from '../../src-engine/protocol/lob-parts.ts';
import {
  measureMessage,
  messageOf,
  partOf,
  readParts,
} from '../../src-engine/protocol/messages.ts';
import { RequestReader } from '../../src-engine/server/request-reader.ts';
import { dice } from '../support/dice.mjs';
import { open, serve, valueOf } from '../support/our-servers.mjs';

const MB = 2 ** 20;

it('keeps what is written on both sides of the line between memory and file', () => {
  const { between } = dice(1);
  const model = randomBytes(5 * MB);
  const spool = new LobSpool('BLOB');
  for (let at = 0; at < model.length; at += 999_999) spool.write(model.subarray(at, at + 999_999));
  for (let round = 0; round < 200; round++) {
    const [patch, at] = [randomBytes(between(0, 20)), 4 * MB + between(-20, 20)];
    spool.write(patch, at);
    model.set(patch, at);
    const [from, count] = [4 * MB + between(-30, 30), between(0, 60)];
    expect(Buffer.from(spool.read(from, count))).toEqual(model.subarray(from, from + count));
  }
  expect(model.equals(spool.read(0, 6 * MB))).toBe(true);
  spool.discard();
});

it.each([7, 65_536, 9 * MB])('sends uploads ahead of their request, in chunks of %i', (chunk) => {
  const [blob, clob] = [randomBytes(MB + 3), randomBytes(MB + 2)];
  const request = partOf(Part.EXECUTE, (output) => output.int32(7));
  const next = messageOf(partOf(Part.DISCONNECT));
  const long = messageOf((output) => {
    request(output);
    writeLobPart(output, { step: LobStep.CREATE_BLOB, id: -1, data: blob.subarray(0, 9) });
    writeLobPart(output, { step: LobStep.SET_BYTES, id: -1, at: 9, data: blob.subarray(9) });
    writeLobPart(output, { step: LobStep.CREATE_BLOB, id: -2 });
    writeLobPart(output, { step: LobStep.CREATE_CLOB, id: -3, data: clob });
  });
  const bytes = Buffer.concat([long, next]);
  const inbox = new Inbox(measureMessage);
  const reader = new RequestReader(inbox, 3 * MB);
  const messages: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunk) {
    inbox.push(bytes.subarray(at, at + chunk));
    for (let message = reader.take(); message; message = reader.take()) messages.push(message);
  }
  expect(messages.splice(-2)).toEqual([messageOf(request), next]);
  const pieces = messages.map((message) => readLobPart(readParts(message)[1].input));
  expect(pieces.map(({ id, step, at }) => [id, step, at])).toEqual([
    [-1, LobStep.CREATE_BLOB, 0],
    [-1, LobStep.SET_BYTES, 9],
    [-1, LobStep.SET_BYTES, 9 + PIECE_BYTES],
    [-2, LobStep.CREATE_BLOB, 0],
    [-3, LobStep.CREATE_CLOB, 0],
    [-3, LobStep.SET_TEXT, PIECE_BYTES / 2],
    [-3, LobStep.SET_TEXT, PIECE_BYTES],
  ]);
  expect(Buffer.concat(pieces.map(({ data }) => data)).equals(Buffer.concat([blob, clob]))).toBe(
    true,
  );
});

describe.each(['hsql', 'http'])('over %s', (protocol) => {
  it('stores nothing of a stream that fails, is too long for its column, or passes the limit', async () => {
    const { url } = await serve(protocol, { max_request_size: 8 * MB });
    const connection = await open(url());
    await connection.execute('CREATE TABLE t (a BLOB(5M), b BLOB)');
    async function* stream(megabytes: number, failure?: Error) {
      for (let count = 0; count < megabytes; count++) yield Buffer.alloc(MB, count);
      if (failure) throw failure;
    }
    const insert = (...values: unknown[]) =>
      connection.execute('INSERT INTO t VALUES (?, ?)', values);
    await expect(insert(stream(5, new Error('unplugged')), null)).rejects.toThrow('unplugged');
    await expect(insert(stream(6), null)).rejects.toMatchObject({ sqlState: '22001' });
    await insert(stream(5), stream(2));
    await expect(insert(stream(1), stream(30))).rejects.toThrow(`limit of ${8 * MB} bytes`);
    const total = 'SELECT SUM(OCTET_LENGTH(a) + OCTET_LENGTH(b)) FROM t';
    expect(Number(await valueOf(await open(url()), total))).toBe(7 * MB);
  });
});
