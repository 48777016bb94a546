import { expect, it } from 'vitest';
import { withoutPasswords } from '../../../src-engine/syntax/secrets.ts';

it.each([
  ['hsqldb', "CREATE USER a PASSWORD 'tiger' ADMIN"],
  ['hsqldb', 'alter user a set password "tiger"'],
  ['hsqldb', 'CONNECT USER a PASSWORD tiger'],
  ['hsqldb', "VALUES 1 SET PASSWORD 'tiger'"],
  ['hsqldb', 'SELECT 1 FROM t CREATE USER a PASSWORD tiger'],
  ['hsqldb', "CREATE USER a PASSWORD 'tiger"],
  ['postgres', 'ALTER ROLE a PASSWORD $x$tiger$x$'],
  ['postgres', "SELECT dblink('host=a password=tiger', 'SELECT 1')"],
  ['mysql', 'CREATE USER a IDENTIFIED WITH plugin BY "tiger"'],
  ['mysql', "SET PASSWORD FOR a = PASSWORD('tiger')"],
])('in %s, masks the password of %s', (dialect, sql) => {
  expect(withoutPasswords(sql, dialect)).toMatch(/^(?!.*tiger).*\*\*\*/);
});

it('leaves the next statement alone', () => {
  expect(withoutPasswords("SET PASSWORD 'a'; VALUES 'b'", 'hsqldb')).toBe(
    "SET PASSWORD '***'; VALUES 'b'",
  );
});
