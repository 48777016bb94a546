// The built command on each kind of database.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeOn, newDatabase } from '../../drivers/databases.mjs';
import { hyperdesk, lines, textOf, useWorkingFolder } from './harness.ts';

useWorkingFolder();

const BYTES: Record<string, string> = { postgres: 'BYTEA', hsql: 'VARBINARY(9)' };
const OWN_SYNTAX: Record<string, string> = {
  hsql: "CREATE TRIGGER g AFTER DELETE ON tea BEGIN ATOMIC DELETE FROM song; END;\nVALUES 'it''s;';",
  postgres: "DO $do$ BEGIN PERFORM $$it's$$; END $do$;\nSELECT $$it's;$$;",
  mysql: String.raw`CREATE TRIGGER g AFTER DELETE ON tea FOR EACH ROW BEGIN DELETE FROM song WHERE '\\' <> ''; END; SELECT 'it\'s;';`,
  sqlite: "CREATE TRIGGER g AFTER DELETE ON tea BEGIN DELETE FROM song; END;\nSELECT 'it''s;';",
};

describeOn(['hsql', 'postgres', 'mysql', 'sqlite'], 'hyperdesk sql', (kind: string) => {
  it('imports, queries, describes, exports, commits and rolls back', async () => {
    const rows =
      '1|007 é|9007199254740993|2.25|2024-02-29 00:00:00|2024-02-29 01:02:03.0\n2|[null]||||\n';
    const header = 'id|name|big|price|picked|seen\n';
    writeFileSync('tea.dsv', header + rows.replace('\n', '\n1|twin||||\n'));
    writeFileSync('in.bin', Buffer.from([0, 255, 39, 92]));
    writeFileSync(
      'main.sql',
      lines`
      \v TRANSACTION_SERIALIZABLE
      \j
      CREATE TABLE tea (id INT PRIMARY KEY, name VARCHAR(9), big BIGINT, price DECIMAL(5, 2), picked DATE, seen TIMESTAMP ${kind === 'mysql' ? 'NULL' : ''});
      CREATE TABLE song (data ${BYTES[kind] ?? 'BLOB'});
      CREATE INDEX by_name ON tea (name);
      ${OWN_SYNTAX[kind]}
      * *DSV_REJECT_FILE = bad.dsv
      \m tea.dsv
      \bl in.bin
      \bp
      INSERT INTO song VALUES (?);
      \=
      \b
      SELECT data FROM song;
      \bd out.bin
      * forrows id
      SELECT id FROM tea ORDER BY id;
        * name _
        SELECT name FROM tea WHERE id = *{id};
        \p row *{id} <*{:name}>
      * end forrows
      * *DSV_TARGET_FILE = out.dsv
      \x SELECT * FROM tea ORDER BY id
      \d tea (?i)price
      \di tea
      ${Array.from('tvSsancur*', (letter) => `\\d${letter} (?i)^tea$`).join('\n')}
      DELETE FROM tea;
      SELECT * FROM missing;
    `,
    );
    const url = await newDatabase(kind);
    const { status, output, errors } = await hyperdesk(['sql', url, 'main.sql']);
    expect(errors).toMatch(/^main.sql, line \d+: .*missing[^]*rolled back/i);
    expect(status).toBe(3);
    expect(output).toMatch(
      /^Isolation: TRANSACTION_SERIALIZABLE\nConnected to .*SERIALIZABLE\)\.\nit's;\n/,
    );
    expect(output).toContain('row 1 <007 é>\nrow 2 <>\n');
    expect(output).toMatch(/^price +(decimal|numeric)[^]* by_name +name[^]* tea$/im);
    expect(textOf('bad.dsv')).toBe(`${header}1|twin||||\n`);
    expect(textOf('out.dsv').toLowerCase()).toBe(header + rows);
    expect(readFileSync('out.bin')).toEqual(readFileSync('in.bin'));
    const after = await hyperdesk(['sql', '--sql=SELECT COUNT(*) FROM tea;', url]);
    expect(after.output.trim()).toBe('2');
  });
});
