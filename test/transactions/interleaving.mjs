// Statements of several connections, in turn, each with the answer that real HSQLDB gave.
//
//   # what the scene shows      begins a scene, on a new database with the tables below
//   a: SQL                      runs on connection a, which is not in auto-commit
//   --> waits                   its answer; `b resumes: ...` is that of an earlier statement
//
// `node test/transactions/record.mjs` writes the answers.
import { spellAnswer } from '../support/sql-cases.mjs';

export const MODES = ['LOCKS', 'MVLOCKS', 'MVCC'];

const TABLES = [
  'CREATE TABLE t (id INT PRIMARY KEY, v INT)',
  'CREATE TABLE u (id INT PRIMARY KEY, v INT)',
  'CREATE TABLE child (id INT PRIMARY KEY, t INT REFERENCES t)',
  'INSERT INTO t VALUES (1, 10), (2, 20)',
  'INSERT INTO u VALUES (1, 10), (2, 20)',
];

export function scenesOf(text) {
  return text
    .split(/^# /m)
    .slice(1)
    .map((scene) => {
      const [title, ...lines] = scene.trim().split('\n');
      return { title, lines };
    });
}

/** A statement of real HSQLDB neither ends nor waits. Its process is of no further use. */
export class Spinning extends Error {}

let databases = 0;

/** Gives the scene's statements, each followed by the answers of `engine`. */
export async function playScene(engine, mode, { lines }) {
  const url = `jdbc:hsqldb:mem:scene${databases++};hsqldb.tx=${mode.toLowerCase()};shutdown=true`;
  const admin = await engine.connect(url);
  for (const sql of TABLES) await admin.execute(sql);
  const connections = new Map();
  const waiting = new Map();
  const played = [];
  for (const line of lines.filter((each) => !each.startsWith('-->'))) {
    const [name, sql] = [line[0], line.slice(3)];
    if (!connections.has(name)) {
      connections.set(name, await engine.connect(url));
      await connections.get(name).execute('SET AUTOCOMMIT FALSE');
    }
    played.push(line);
    if (waiting.has(name)) {
      played.push('--> still waiting, so not run');
      continue;
    }
    await connections.get(name).start(sql);
    for (const [each, text] of [[name, sql], ...waiting]) {
      const reply = await connections.get(each).poll();
      if (reply?.state === 'spins') throw new Spinning();
      const answer =
        reply &&
        spellAnswer(reply, text)
          .slice(reply.rows ? 1 : 0)
          .join(' / ');
      if (reply) waiting.delete(each);
      else waiting.set(each, text);
      if (each === name && answer !== '') played.push(`--> ${answer ?? 'waits'}`);
      if (each !== name && reply) played.push(`--> ${each} resumes: ${answer || 'done'}`);
    }
  }
  // Closing a connection may let another go on, and only one that does not wait can be closed.
  for (let left = Infinity; connections.size < left;) {
    left = connections.size;
    for (const [name, connection] of connections) {
      if (waiting.has(name) && !(await connection.poll())) continue;
      await connection.close();
      connections.delete(name);
    }
  }
  await admin.close();
  return played;
}
