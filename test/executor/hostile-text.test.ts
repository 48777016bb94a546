import { afterEach, expect, it, vi } from 'vitest';
import { connect } from '../../src-engine/index.ts';
import { answerOf } from '../support/engine.mjs';

const HOSTILE = [
  '"); MARK(); ("',
  "'); MARK(); ('",
  '`${MARK()}`',
  '*/ MARK() /*',
  '\nMARK()\u2028\\',
];
afterEach(() => vi.unstubAllGlobals());

it.each([...HOSTILE, '__proto__', 'constructor'])(
  'keeps %j out of generated code',
  async (text) => {
    const sources = [];
    const construct = (target, parts) => (
      sources.push(parts.join()),
      Reflect.construct(target, parts)
    );
    vi.stubGlobal('Function', new Proxy(Function, { construct }));
    const [name, value] = [`"${text.replaceAll('"', '""')}"`, `'${text.replaceAll("'", "''")}'`];
    const connection = await connect('jdbc:hsqldb:mem:hostile;shutdown=true');
    await connection.execute(`
    CREATE TABLE ${name} (${name} VARCHAR(40) DEFAULT ${value} CHECK (${name} >= ${value}));
    CREATE FUNCTION ${name} (${name} VARCHAR(40)) RETURNS VARCHAR(40) RETURN NULLIF(${name}, ${value} || 'x');
    INSERT INTO ${name} VALUES DEFAULT, ${value}`);
    const answer = await answerOf(
      connection,
      `SELECT PUBLIC.${name}(${name}) AS ${name}, GROUP_CONCAT(${name} SEPARATOR ${value}) AS joined
     FROM ${name} WHERE ${name} IN (${value}, 'x') AND ${name} LIKE ${value} GROUP BY ${name} ORDER BY 1`,
    );
    await connection.close();

    expect(answer).toMatchObject({ labels: [text, 'JOINED'], rows: [[text, text.repeat(3)]] });
    expect(sources.length).toBeGreaterThan(0);
    expect(sources.join()).not.toMatch(/MARK|__proto__|constructor/);
  },
);
