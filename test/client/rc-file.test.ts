import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { RcFile, connectWith } from '../../src-engine/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-rc-'));
afterAll(() => rmSync(folder, { recursive: true }));
const parse = (...lines) => new RcFile(lines.join('\n'), 'test.rc');

it('reads every setting, and keeps spaces and # inside a value', () => {
  const file = parse(
    '# A comment',
    '  urlid   my shop  ',
    'url\tjdbc:hsqldb:mem:a',
    'username SA',
    'password a #b c',
    'driver org.hsqldb.jdbcDriver',
    'charset UTF-8',
    'truststore ${user.home}/trust',
    'transiso TRANSACTION_SERIALIZABLE',
    '',
    'urlid other',
    'url jdbc:hsqldb:mem:b',
    'password',
  );
  expect(file.ids).toEqual(['my shop', 'other']);
  expect(file.problems()).toEqual([]);
  expect(file.settings('my shop')).toEqual({
    url: 'jdbc:hsqldb:mem:a',
    username: 'SA',
    password: 'a #b c',
    driver: 'org.hsqldb.jdbcDriver',
    charset: 'UTF-8',
    truststore: `${homedir()}/trust`,
    transiso: 'TRANSACTION_SERIALIZABLE',
  });
  expect(file.settings('other')).toEqual({ url: 'jdbc:hsqldb:mem:b', password: '' });
});

const TEXT = 'urlid café\nurl jdbc:hsqldb:mem:€\n';
it.each([
  ['CRLF and a byte-order mark', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['CR alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
])('reads a file saved with %s', async (name, bytes) => {
  writeFileSync(join(folder, name), bytes);
  expect((await RcFile.read(join(folder, name))).settings('café')).toEqual({
    url: 'jdbc:hsqldb:mem:€',
  });
});

it('lets patterns give defaults, which later stanzas override', () => {
  const file = parse(
    'urlid .+',
    'username SA',
    'password x',
    'urlid a.b, c (old)',
    'url u',
    'password y',
  );
  expect(file.ids).toEqual(['a.b', 'c (old)']);
  expect(file.settings('c (old)')).toEqual({ url: 'u', username: 'SA', password: 'y' });
  expect(() => file.settings('axb')).toThrow('has no url');
});

it('reports bad lines by number without quoting them, and keeps the other stanzas', () => {
  const file = parse(
    'url early',
    'urlid a',
    'url one',
    'pasword hunter2',
    'urlid a',
    'url two',
    'urlid',
    'urlid b',
    'url three',
  );
  expect(file.problems().map(({ line }) => line)).toEqual([1, 4, 5, 7]);
  expect(JSON.stringify(file.problems())).not.toContain('hunter2');
  expect(file.problems('b')).toEqual([]);
  expect(file.ids.map((id) => file.settings(id).url)).toEqual(['one', 'three']);
});

it('does not let a misspelt urlid redirect the stanza before it', () => {
  const file = parse('urlid test', 'url test-url', 'urlld live', 'url live-url', 'password live');
  expect(file.settings('test')).toEqual({ url: 'test-url' });
});

it('fills in given properties, and refuses a stanza with one that is unknown', () => {
  const text = 'urlid a\nurl ${place}${file.separator}x\nurlid b\nurl ${toString}';
  const file = new RcFile(text, 'test.rc', { properties: { place: '$&' } });
  expect(file.settings('a').url).toBe(join('$&', 'x'));
  expect(() => file.settings('b')).toThrow('test.rc, line 4: ${toString} has no value');
  expect(() => file.settings('c')).toThrow('There is no urlid c in test.rc');
});

it('refuses an unknown isolation level', () => {
  expect(() => parse('urlid a', 'url u', 'transiso FAST').settings('a')).toThrow(
    'line 3: transiso',
  );
});

it('connects at the isolation level of the stanza', async () => {
  const file = parse(
    'urlid a',
    'url jdbc:hsqldb:mem:rc;shutdown=true',
    'transiso TRANSACTION_SERIALIZABLE',
  );
  const connection = await connectWith(file.settings('a'));
  const { resultSet } = await connection.execute('VALUES SESSION_ISOLATION_LEVEL()');
  await resultSet.next();
  expect(resultSet.getString(1)).toBe('SERIALIZABLE');
  await connection.close();
});
