// HSQLDB's own driver and tools, against our server.
import { spawnSync } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { describeNeeding } from '../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../support/judge.mjs';
import { PROTOCOLS, open, serve, startOurServer, valueOf } from '../support/our-servers.mjs';
import { runJava, startRealServers } from '../support/real-servers.mjs';

/** What a real server cannot be asked. */
const OWN = {
  'own: keys of no column': 'error 42501 5501',
  'own: lob search': '[2, 3, -1, 4194301]',
  'own: scrolling with a fetch size': '[1004, true, 2499, true, 6, true, 5]',
  'own: pool': 'PUBLIC',
  'own: updatable': '[[pen, 3.00], [INK, 8.00], [new, 10.00]]',
  'own: updatable twins': '[[only], [twin]]',
  'own: updatable lob': '[[09, textured], [010202, text 2]]',
  'own: row gone': 'error 24521 3621',
  'own: time limit': 'error 40502 4872',
  'own: after cancelling': '[[1]]',
};

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), "HSQLDB's JDBC driver", () => {
  let tours: Record<string, string>[];

  beforeAll(async () => {
    const servers = [await startRealServers()];
    try {
      for (const protocol of PROTOCOLS) servers.push(await startOurServer(protocol));
      const urls = servers.map((server) => server.url());
      const output = await runJava(new URL('JdbcTour.java', import.meta.url), urls, {
        zone: 'Asia/Kolkata',
      });
      tours = output
        .split(/^URL\r?\n/m)
        .slice(1)
        .map((tour) =>
          Object.fromEntries([...tour.matchAll(/^(.+?) = (.*)$/gm)].map((line) => line.slice(1))),
        );
    } finally {
      for (const server of servers) await server.stop();
    }
  }, 300_000);

  it.each(PROTOCOLS)('sees over %s what a real server shows it', (protocol) => {
    const [real, ...ours] = tours;
    expect(Object.keys(real).length).toBeGreaterThan(80);
    expect(ours[PROTOCOLS.indexOf(protocol)]).toEqual({ ...real, ...OWN });
  });
});

const hasXvfb = hasHsqldb() && !spawnSync('xvfb-run', ['--help']).error;

describeNeeding(`${NEEDS_HSQLDB}, default-jre and xvfb`, hasXvfb, 'DatabaseManagerSwing', () => {
  it('shows the tree, and runs statements', async () => {
    const { url } = await serve();
    const connection = await open(url());
    await connection.execute(`CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR(9) NOT NULL);
      CREATE INDEX by_name ON item (name); INSERT INTO item VALUES (1, 'pen')`);
    const statements = ["INSERT INTO item VALUES (2, 'ink')", 'SELECT * FROM item ORDER BY id'];
    const source = new URL('SwingVisit.java', import.meta.url);
    const lines = (await runJava(source, [url(), ...statements], { withDisplay: true })).split(
      /\r?\n/,
    );
    expect(lines).toEqual(
      expect.arrayContaining([
        'PUBLIC.ITEM / ID / Type: INTEGER',
        'PUBLIC.ITEM / NAME / Nullable: false',
        'PUBLIC.ITEM / Indices / BY_NAME / NAME',
        'Properties / Product: HSQL Database Engine',
        'Result: [1]',
        'Result: [1, pen, 2, ink]',
      ]),
    );
    expect(await valueOf(connection, 'SELECT COUNT(*) FROM item')).toBe('2');
  });
});
