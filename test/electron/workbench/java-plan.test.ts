import { expect, it } from 'vitest';
import { hsqldbPlan } from '../../../electron/workbench/worker/plan/hsqldb.ts';
import { connect } from '../../../dist/index.js';
import { describeNeeding } from '../../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../../support/judge.mjs';
import { startRealServers } from '../../support/real-servers.mjs';

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), "The plan of Java's HSQLDB", () => {
  it('becomes a tree of the tables that it reads, with their sizes', async () => {
    const server = await startRealServers();
    try {
      const connection = await connect(server.url(), { user: 'SA', password: '' });
      await connection.execute(
        'CREATE TABLE a (id INT CONSTRAINT a_key PRIMARY KEY, n INT); CREATE TABLE b (n INT)',
      );
      await connection.execute('INSERT INTO a VALUES (1, 1), (2, 2); INSERT INTO b VALUES 1, 2, 3');
      const outline = async (sql) =>
        (await hsqldbPlan(connection, sql)).map(({ level, title, rows }) => [level, title, rows]);
      expect(
        await outline(
          'SELECT a.n, COUNT(*) FROM b LEFT JOIN a ON a.id = b.n GROUP BY a.n ORDER BY 2 LIMIT 1',
        ),
      ).toEqual([
        [1, 'Limit', null],
        [2, 'Sort', null],
        [3, 'Group', null],
        [4, 'Join', null],
        [5, 'Scan B', 3],
        [5, 'Search A', 2],
      ]);
      expect(await outline('DELETE FROM b WHERE n = ?')).toEqual([
        [1, 'DELETE', null],
        [2, 'Scan B', 3],
      ]);
      await connection.close();
    } finally {
      await server.stop();
    }
  });
});
