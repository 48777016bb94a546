import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { identify } from '../../../electron/workbench/database-url.ts';
import { withoutSecrets } from '../../../src-engine/syntax/secrets.ts';

it('gives one key to every spelling of a file database', () => {
  for (const place of [
    'file:a/shop',
    'a/./shop;ifexists=true',
    'file:${user.dir}/a/shop',
    `file://${resolve('a/shop')}`,
    `FILE:${resolve('a/shop.script')}`,
  ]) {
    expect(identify(`jdbc:hsqldb:${place}`)).toEqual({
      kind: 'file',
      key: `file:${resolve('a/shop')}`,
      name: 'shop',
      path: resolve('a/shop'),
    });
  }
});

it('names a server by its host and database', () => {
  expect(identify('jdbc:hsqldb:hsql://localhost:9001/shop;password=x')).toMatchObject({
    kind: 'remote',
    name: 'localhost:9001/shop',
  });
});

it.each([
  [
    'jdbc:hsqldb:file:a;crypt_key=0f;Password=a&b;user=me',
    'jdbc:hsqldb:file:a;crypt_key=***;Password=***;user=me',
  ],
  [
    'jdbc:postgresql://localhost/a?password=a;b&ssl=true',
    'jdbc:postgresql://localhost/a?password=***&ssl=true',
  ],
  ['jdbc:hsqldb:file:a?user=me&password=a&b', 'jdbc:hsqldb:file:a?user=me&password=***'],
  ['jdbc:mysql://localhost/a?crypt_key=0f', 'jdbc:mysql://localhost/a?crypt_key=***'],
  ['jdbc:mysql://me:p@ss@localhost:3306/a', 'jdbc:mysql://me:***@localhost:3306/a'],
])('hides the secrets of %s', (url, shown) => {
  expect(withoutSecrets(url)).toBe(shown);
});
