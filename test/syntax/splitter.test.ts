import { describe, expect, it } from 'vitest';
import { splitStatements, statementAt } from '../../src-engine/syntax/splitter.ts';

const split = (text, dialect?) =>
  splitStatements(text, dialect).map(({ start, end }) => text.slice(start, end));

const WHOLE = {
  hsqldb: [
    'UPDATE t SET a = 1\n\nWHERE id = 2',
    `SELECT ';', 'it''s;', "a;""b" /* ; */ FROM t -- ;\n WHERE a = 1`,
    'SELECT CASE a WHEN 1 THEN 2 END AS begin, b AS end FROM t',
    `CREATE PROCEDURE p(n INT) BEGIN ATOMIC
       DECLARE i INT DEFAULT 0;
       DECLARE CONTINUE HANDLER FOR SQLSTATE '22012' IF i = 0 THEN SET i = 1; END IF;
       outer_loop: WHILE i < n DO
         SET i = CASE WHEN (CASE i WHEN 1 THEN 1 END) = 1 THEN CASE i WHEN 2 THEN 3 END ELSE 2 END;
         CASE i WHEN 1 THEN LEAVE outer_loop; ELSE BEGIN ATOMIC SET i = 2; END; END CASE;
       END WHILE outer_loop;
       REPEAT SET s = REPEAT('a', 2); UNTIL i > 2 END REPEAT;
       FOR SELECT begin, end FROM t DO UPDATE t SET end = 1; END FOR;
       MERGE INTO t USING u ON a = b WHEN MATCHED THEN DELETE;
       l: LOOP IF i = 1 THEN LEAVE l; ELSEIF i = 2 THEN ITERATE l; END IF; END LOOP;
     END`,
    'CREATE FUNCTION f(a INT) RETURNS INT RETURN CASE a WHEN 1 THEN 2 END',
    'CREATE FUNCTION f(a INT) RETURNS INT RETURN CASE a WHEN 1 THEN 2 END CASE',
    'CREATE FUNCTION f(a INT) RETURNS INT IF a = 1 THEN RETURN 1; ELSE RETURN 2; END IF',
    'CREATE FUNCTION f(a INT) RETURNS INT CASE a WHEN 1 THEN RETURN 1; ELSE RETURN 2; END CASE',
    'CREATE FUNCTION f(a INT) RETURNS CLOB RETURN REPEAT(a, 2)',
    'CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW IF a = 1 THEN DELETE FROM u; END IF',
    'CREATE TRIGGER IF NOT EXISTS g AFTER INSERT ON t MERGE INTO u USING v ON a = b WHEN MATCHED THEN DELETE',
    'ALTER SPECIFIC ROUTINE f BODY BEGIN ATOMIC RETURN 1; END',
    'SET DATABASE PASSWORD CHECK FUNCTION BEGIN ATOMIC RETURN TRUE; END',
    'CREATE SCHEMA s CREATE TABLE t(a INT) CREATE FUNCTION f() RETURNS INT BEGIN ATOMIC RETURN 1; END',
    'DROP TRIGGER IF EXISTS g',
  ],
  postgres: [
    'CREATE FUNCTION f() RETURNS int AS $$ BEGIN RETURN 1; END; $$ LANGUAGE plpgsql',
    'DO $body$ BEGIN PERFORM $$;$$; END $body$',
    "SELECT E'\\';', '\\', $1, a$b$ /* a /* ; */ ; */ FROM t",
    'CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN a THEN 1 END; SELECT 2; END',
    'CREATE RULE r AS ON INSERT TO t DO (DELETE FROM a; DELETE FROM b)',
    'BEGIN',
  ],
  mysql: [
    'SELECT \'\\\';\', "\\";", `a;b`, 1--1 # ;\n FROM t',
    '/*!40101 SET a = 1 */',
    'CREATE DEFINER = root PROCEDURE p() BEGIN IF a THEN SELECT IF(a, 1, 2); END IF; BEGIN END; END',
    'BEGIN',
  ],
  sqlite: [
    'CREATE TEMP TRIGGER g AFTER INSERT ON t BEGIN UPDATE t SET a = CASE WHEN a THEN 1 END; DELETE FROM u; END',
    'SELECT [a;b], `c;d` FROM t',
    'BEGIN TRANSACTION',
  ],
};

describe.each(Object.entries(WHOLE))('a script for %s', (dialect, statements) => {
  it('is split only between its statements', () => {
    expect(split(`-- head\n${statements.join(' ;\n')};; /* tail */`, dialect)).toEqual(statements);
  });

  it('gives ordered spans within the text wherever it is cut off', () => {
    const cuts = statements.flatMap((sql) => Array.from(sql, (_, length) => sql.slice(0, length)));
    const disordered = cuts.filter((cut) => {
      const spans = splitStatements(cut, dialect as never);
      const offsets = [0, ...spans.flatMap(({ start, end }) => [start, end]), cut.length];
      return offsets.some((offset, index) => offset < offsets[index - 1]);
    });
    expect(disordered).toEqual([]);
  });
});

it("follows MySQL's DELIMITER", () => {
  const body = 'CREATE PROCEDURE p() BEGIN SELECT 1; END';
  const script = `DELIMITER $$\r\n${body}$$\nSELECT 1; SELECT 2 $$\ndelimiter ;\nSELECT 3; SELECT 4`;
  expect(split(script, 'mysql')).toEqual([body, 'SELECT 1; SELECT 2', 'SELECT 3', 'SELECT 4']);
});

it('takes unfinished text as the last statement', () => {
  expect(split("VALUES 1; VALUES 'a; VALUES 2")).toEqual(['VALUES 1', "VALUES 'a; VALUES 2"]);
  expect(split('VALUES (1; VALUES 2')).toEqual(['VALUES (1', 'VALUES 2']);
  expect(split('\uFEFF /* only; a comment')).toEqual([]);
});

it.each([
  ['|', undefined],
  ['|  a; b', 'a'],
  ['a|; b', 'a'],
  ['a;| b', 'a'],
  ['a; |b', 'b'],
  ['a; -- why|\nb', 'a'],
  ['a;\n|\nb', 'b'],
  ['a\n|\nb; c', 'a\n\nb'],
  ['a; b;\n\n|', 'b'],
])('finds the statement at the cursor in %j', (marked, expected) => {
  const text = marked.replace('|', '');
  const span = statementAt(text, marked.indexOf('|'));
  expect(span && text.slice(span.start, span.end)).toBe(expected);
});
