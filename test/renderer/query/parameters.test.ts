import { expect, it } from 'vitest';
import { parametersOf, withQuestionMarks } from '../../../renderer/query/parameters.ts';

const namesIn = (sql, dialect) => parametersOf(sql, dialect).map(({ name }) => name ?? '?');

it.each(['hsqldb', 'postgres', 'mysql', 'sqlite'])(
  'finds none in quotes, comments or casts of %s',
  (dialect) => {
    const sql = `SELECT '{"on":true}', "paid?", x::int /* :a? */ FROM t -- :b?`;
    expect(namesIn(sql, dialect)).toEqual([]);
  },
);

it.each([
  ['hsqldb', 'SELECT * FROM t WHERE a = :city AND b IN (?,?) OR c=:city', ':city ? ? :city'],
  ['hsqldb', "SELECT CASE WHEN a THEN :x END, JSON_OBJECT('k':a) FROM t", ':x'],
  ['postgres', 'SELECT $2::int, a[1:n], $$ :no? $$ FROM t WHERE b = $1', '$2 $1'],
  ['postgres', "SELECT * FROM t WHERE doc ? 'key' AND doc ?| ARRAY['a'] AND id = ?", '?'],
  ['mysql', 'SELECT @a:=1, `what?` FROM t WHERE a = :größe', ':größe'],
  ['hsqldb', 'CREATE PROCEDURE p() outer_loop:LOOP LEAVE outer_loop; END LOOP', ''],
])('in %s, finds those of %s', (dialect, sql, names) => {
  expect(namesIn(sql, dialect).join(' ')).toBe(names);
});

it('keeps every offset when it puts in question marks', () => {
  const sql = 'VALUES (:first, ?, :b)';
  expect(withQuestionMarks(sql, parametersOf(sql, 'hsqldb'))).toBe('VALUES (?     , ?, ? )');
});
