import { expect, it } from 'vitest';
import { formatSql } from '../../../renderer/query/formatting.ts';

it('lays out each statement, and keeps comments, parameters and quoted text', () => {
  expect(formatSql("-- note\nselect a,'x  y' from t where b=:b;values 1", 'hsqldb')).toEqual({
    text: "-- note\nselect\n  a,\n  'x  y'\nfrom\n  t\nwhere\n  b = :b;\n\nvalues\n  1",
    skipped: 0,
  });
});

it.each([
  ['hsqldb', 'CREATE PROCEDURE p() BEGIN ATOMIC DECLARE a INT; SET a = 1; END'],
  ['hsqldb', "SELECT 'never closed"],
])('in %s, leaves %s as it is', (dialect, text) => {
  expect(formatSql(text, dialect)).toEqual({ text, skipped: 1 });
});
