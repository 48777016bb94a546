import { expect, it } from 'vitest';
import { syntaxProblems } from '../../../renderer/editor/syntax-problems.ts';

const marked = (text, dialect, caret = 0) =>
  syntaxProblems(text, caret, dialect).map(({ start, end }) => text.slice(start, end));

it.each(['hsqldb', 'postgres', 'mysql', 'sqlite'])(
  'marks the first fault of each statement of %s',
  (dialect) => {
    const text = 'SELEC 1; SELECT a FROM t WHERE b = :b; SELECT a, FROM t; SELECT (1))';
    expect(marked(text, dialect)).toEqual(['SELEC', 'FROM', ')']);
  },
);

it('says nothing of a statement that is only unfinished at the caret', () => {
  const text = 'SELECT a FROM t WHERE ';
  expect(marked(text, 'hsqldb', text.length)).toEqual([]);
  expect(marked(text, 'hsqldb')).toHaveLength(1);
});

it.each([
  ['postgres', 'CREATE FUNCTION f() RETURNS int AS $$ BEGIN RETURN (1; END $$ LANGUAGE plpgsql'],
  ['postgres', 'SELECT a IS DISTINCT FROM (b) FROM t'],
  ['mysql', 'DELIMITER //\nCREATE PROCEDURE p() BEGIN SELECT 1; END//\nDELIMITER ;\nSELECT 1'],
  ['sqlite', 'PRAGMA table_info([odd name])'],
  ['hsqldb', "SELECT {d '2024-01-01'} FROM t"],
])('in %s, takes %s', (dialect, text) => {
  expect(marked(text, dialect)).toEqual([]);
});
