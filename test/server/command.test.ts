import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Server } from '../../dist/index.js';
import { open, rowsOf, runCommand, valueOf } from '../support/our-servers.mjs';
import { scratchFolder } from '../support/scratch.mjs';

it.skipIf(process.platform === 'win32')(
  'serves file:test on loopback, and stops cleanly on SIGTERM',
  async () => {
    const folder = scratchFolder();
    const { url, child, exited } = await runCommand(folder, ['server', '--port', '0']);
    expect(url).toMatch(/^jdbc:hsqldb:hsql:\/\/127\.0\.0\.1:\d+\/$/);
    await (
      await open(url)
    ).execute(`CREATE TABLE t (i INT); INSERT INTO t VALUES 1;
    SET AUTOCOMMIT FALSE; INSERT INTO t VALUES 2`);
    child.kill('SIGTERM');
    expect(await exited).toBe(0);
    expect(readFileSync(join(folder, 'test.properties'), 'utf8')).toContain('modified=no');
    expect(existsSync(join(folder, 'test.lck'))).toBe(false);
    expect(await rowsOf(await open(`jdbc:hsqldb:file:${join(folder, 'test')}`), 'TABLE t')).toEqual(
      [['1']],
    );
  },
);

it.each([
  ['server', 'hsql'],
  ['webserver', 'http'],
])(
  '%s reads its properties file, lets flags win, and ends after a SHUTDOWN',
  async (name, protocol) => {
    const folder = scratchFolder();
    const lines = [
      'server.port=0',
      'server.database.0=mem:a;sql.syntax_ora=true',
      'server.dbname.0=filed',
    ];
    writeFileSync(join(folder, `${name}.properties`), lines.join('\n'));
    const { url, exited } = await runCommand(folder, [name, '-dbname.0', 'flagged']);
    expect(url).toMatch(new RegExp(`:${protocol}:.*/flagged$`));
    const connection = await open(url);
    expect(await valueOf(connection, 'SELECT 1 FROM dual')).toBe('1');
    await connection.execute('SHUTDOWN');
    expect(await exited).toBe(0);
  },
);

it('takes --props, and finds the ACL beside that file', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'etc'));
  writeFileSync(join(folder, 'etc/acl.txt'), 'deny 127.0.0.1');
  writeFileSync(
    join(folder, 'etc/my.props'),
    'server.port=0\nserver.database.0=mem:a\nserver.acl=acl.txt\nserver.colour=red',
  );
  const { url, output } = await runCommand(folder, ['server', '--props', 'etc/my.props']);
  await expect(open(url)).rejects.toThrow('access list');
  expect(output()).toContain('no property server.colour');
});

it.each([
  ['--prot 1', 'There is no flag --prot'],
  ['--port', '--port needs a value'],
  ['--props absent', 'absent does not exist'],
])('refuses %s', async (words, message) => {
  const { exited, output } = await runCommand(scratchFolder(), ['server', ...words.split(' ')]);
  expect([await exited, output()]).toEqual([1, expect.stringContaining(message)]);
});

const TYPED = `# Les données
! An older comment
server.database.0 = file:café/\\
    sh\\u006fp
server.database.1: file:C:\\temp\\new
server.database.2=file\\:C\\:\\\\data
  server.port   9002  
server.silent=FALSE`;

it.each([
  ['UTF-8', Buffer.from(TYPED)],
  ['ISO-8859-1', Buffer.from(TYPED, 'latin1')],
  ["Notepad's UTF-8", Buffer.from(`\ufeff${TYPED.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${TYPED}`, 'utf16le')],
])('reads a properties file in %s', (encoding, bytes) => {
  const path = join(scratchFolder(), 'server');
  writeFileSync(`${path}.properties`, bytes);
  const server = new Server();
  const notices: string[] = [];
  server.setErrWriter((line) => notices.push(line));
  expect(server.putPropertiesFromFile(path)).toBe(true);
  expect(notices).toEqual(encoding === 'ISO-8859-1' ? [expect.stringContaining('not UTF-8')] : []);
  expect([0, 1, 2].map((index) => server.getDatabasePath(index))).toEqual([
    'file:café/shop',
    'file:C:\\temp\\new',
    'file:C:\\data',
  ]);
  expect([server.getPort(), server.isSilent()]).toEqual([9002, false]);
});
