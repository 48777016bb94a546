// The hsql protocol at the level of bytes, for tests of what no driver would send.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { GREETING, Gives, Keys, Part } from '../../src-engine/protocol/codes.ts';
import { readFault } from '../../src-engine/protocol/faults.ts';
import { Inbox } from '../../src-engine/protocol/inbox.ts';
import { loginPart } from '../../src-engine/protocol/login.ts';
import {
  measureMessage,
  messageOf,
  partOf,
  readParts,
} from '../../src-engine/protocol/messages.ts';

export const HELLO = Buffer.alloc(4);
HELLO.writeInt32BE(GREETING);

export function loginMessage(user = 'SA', password = '') {
  return messageOf(loginPart({ database: 'test', user, password, zoneName: 'UTC', zoneOffset: 0 }));
}

/** With `keyNames`, it asks for those columns as generated keys. */
export function directMessage(sql, { cursor = 0, keyNames } = {}) {
  return messageOf(
    partOf(Part.DIRECT, (output) => {
      output.int64(0);
      output.byte(Gives.EITHER);
      output.text(sql);
      output.byte(cursor);
      output.int16(0);
      output.byte(keyNames ? Keys.BY_NAME : Keys.NONE);
      if (!keyNames) return;
      output.int32(6);
      output.int32(keyNames.length);
      for (const name of keyNames) output.text(name);
    }),
  );
}

/** The SQLSTATE of an answer that is an error. */
export function stateOf(reply) {
  const error = readParts(reply).find(({ kind }) => kind === Part.ERROR);
  return error && readFault(error.input).sqlState;
}

/** A bare link to a server of the running test. `ask` gives null once the server has hung up. */
export async function dial(port) {
  const socket = connect(port, '127.0.0.1').setNoDelay(true);
  const inbox = new Inbox(measureMessage);
  const closed = new Promise((resolve) => socket.on('close', () => resolve(null)));
  let answer;
  socket.on('error', () => {});
  socket.on('data', (chunk) => {
    inbox.push(chunk);
    for (let reply; (reply = inbox.take());) answer?.(reply);
  });
  await once(socket, 'connect');
  onTestFinished(() => void socket.destroy());
  function ask(...pieces) {
    socket.write(Buffer.concat(pieces));
    return Promise.race([new Promise((resolve) => (answer = resolve)), closed]);
  }
  return { socket, ask, closed };
}

export async function logIn(port, user, password) {
  const link = await dial(port);
  const welcome = await link.ask(HELLO, loginMessage(user, password));
  if (welcome?.[0] !== Part.WELCOME) throw new Error('The login failed');
  return { ...link, welcome };
}

/** Listens on loopback until the running test ends. */
export async function listenWith(onSocket) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    onSocket(socket.setNoDelay(true));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const drop = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => (drop(), void server.close()));
  const { port } = server.address();
  return { port, drop, url: `jdbc:hsqldb:hsql://127.0.0.1:${port}/test` };
}

/** Stands between a client and the server at `port`. `hear` may withhold an answer by giving false. */
export function relayTo(port, hear = () => {}) {
  return listenWith((client) => {
    const server = connect(port, '127.0.0.1').setNoDelay(true);
    const inbox = new Inbox(measureMessage);
    let request = [];
    client.on('data', (chunk) => (request.push(chunk), server.write(chunk)));
    server.on('data', (chunk) => {
      inbox.push(chunk);
      const reply = inbox.take();
      if (!reply) return;
      if (hear(Buffer.concat(request), reply) === false) client.destroy();
      else client.write(reply);
      request = [];
    });
    server.on('error', () => {}).on('close', () => client.destroy());
    client.on('close', () => server.destroy());
  });
}
