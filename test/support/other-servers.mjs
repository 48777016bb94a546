// Throwaway PostgreSQL, MariaDB and OpenSSH servers on loopback. Under root the databases run as nobody.
// Where MYSQL_FOLDER names an installation of MySQL's own server, that takes MariaDB's place.
// MYSQL_FLAGS are further flags for that server.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const { MYSQL_FOLDER } = process.env;
export const IS_MARIADB = !MYSQL_FOLDER;
const FOLDERS = [
  ...(existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : []).map((version) =>
    join(DEBIAN_POSTGRES, version, 'bin'),
  ),
  ...(process.env.PATH ?? '').split(delimiter),
  '/usr/sbin',
];
const IS_ROOT = process.getuid?.() === 0;
const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
const OWNER = IS_ROOT ? { uid: idOf('-u'), gid: idOf('-g') } : {};

const MYSQL = IS_MARIADB
  ? {
      scheme: 'mariadb',
      installer: ['mariadb-install-db', '--skip-test-db'],
      server: 'mariadbd',
      settings: ['--innodb-log-file-size=16M', '--debug-no-sync'],
    }
  : {
      scheme: 'mysql',
      installer: ['mysqld', '--initialize-insecure'],
      server: 'mysqld',
      settings: ['--innodb-redo-log-capacity=16M', '--skip-log-bin', '--loose-mysqlx=OFF'],
    };

export const USER = 'tester';
export const PASSWORD = 'se:cr/et@1';

export function programPath(name) {
  // MariaDB installs programs with MySQL's names too.
  const folders = MYSQL_FOLDER && name.startsWith('mysql') ? [join(MYSQL_FOLDER, 'bin')] : FOLDERS;
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export const NEEDS_POSTGRES = 'PostgreSQL (apt-get install postgresql)';
export const NEEDS_MYSQL = IS_MARIADB
  ? 'MariaDB (apt-get install mariadb-server)'
  : `MySQL in ${MYSQL_FOLDER}`;
export const NEEDS_SSHD = 'OpenSSH (apt-get install openssh-server)';
export const hasPostgres = ['initdb', 'postgres', 'openssl'].every(programPath);
export const hasMysql = [MYSQL.installer[0], MYSQL.server, 'openssl'].every(programPath);
export const hasSshd = ['sshd', 'ssh-keygen'].every(programPath);

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-server-'));
  if (IS_ROOT) chownSync(folder, OWNER.uid, OWNER.gid);
  return folder;
}

function run(folder, name, words) {
  return promisify(execFile)(programPath(name), words, { ...OWNER, cwd: folder });
}

function writeReadable(path, text) {
  writeFileSync(path, text);
  chmodSync(path, 0o644);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await promisify(server.close.bind(server))();
  return port;
}

/** A certificate for 127.0.0.1 that signs itself. */
async function certify(folder) {
  const words = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${USER}
    -addext subjectAltName=IP:127.0.0.1 -keyout server.key -out server.crt`;
  await run(folder, 'openssl', words.split(/\s+/));
  return { certificate: join(folder, 'server.crt'), key: join(folder, 'server.key') };
}

/** Runs a server until it prints `ready`. Another program may take the port first, so it tries again. */
async function serve(folder, name, wordsFor, ready, signal, tries = 3) {
  const port = await freePort();
  const child = spawn(programPath(name), wordsFor(port), {
    ...(name !== 'sshd' && OWNER),
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exit = once(child, 'exit');
  const kill = () => child.kill(signal);
  process.once('exit', kill);
  let log = '';
  child.stderr.on('data', (text) => (log = (log + text).slice(-20_000)));
  while (!ready.test(log) && child.exitCode === null && child.signalCode === null)
    await setTimeout(20);
  if (!ready.test(log)) {
    if (tries > 1) return serve(folder, name, wordsFor, ready, signal, tries - 1);
    throw new Error(`${name} did not start:\n${log}`);
  }
  async function stop() {
    process.off('exit', kill);
    kill();
    await exit;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  return { port, folder, stop, log: () => log };
}

function described(server, scheme, create) {
  const url = (database) =>
    `jdbc:${scheme}://127.0.0.1:${server.port}/${database}?user=${USER}&password=${encodeURIComponent(PASSWORD)}`;
  let count = 0;
  return {
    ...server,
    url,
    /** Makes an empty database, and gives its URL with the user and the password. */
    async newDatabase(name = `test${++count}`) {
      await create(name);
      return url(name);
    },
  };
}

/** Gives `{ port, certificate, url(database), newDatabase(), stop() }`. */
export async function startPostgres({ durable = false } = {}) {
  const folder = newFolder();
  writeReadable(join(folder, 'password'), PASSWORD);
  const tls = await certify(folder);
  await run(
    folder,
    'initdb',
    `-D data -U ${USER} -A scram-sha-256 --pwfile=password -E UTF8 --locale=C --no-sync`.split(' '),
  );
  const settings = {
    listen_addresses: '127.0.0.1',
    unix_socket_directories: folder,
    ssl: 'on',
    ssl_cert_file: tls.certificate,
    ssl_key_file: tls.key,
    ssl_ca_file: tls.certificate,
    timezone: 'UTC',
    ...(!durable && { fsync: 'off', autovacuum: 'off' }),
  };
  const words = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const server = await serve(
    folder,
    'postgres',
    (port) => ['-D', 'data', '-p', `${port}`, ...words],
    /ready to accept/,
    'SIGQUIT',
  );
  return described({ ...server, ...tls }, 'postgresql', async (name) => {
    const { default: pg } = await import('pg');
    const client = new pg.Client({
      host: '127.0.0.1',
      port: server.port,
      user: USER,
      password: PASSWORD,
      database: 'postgres',
    });
    await client.connect();
    await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  });
}

/** As `startPostgres`. */
export async function startMysql() {
  const folder = newFolder();
  const tls = await certify(folder);
  const common = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
    '--skip-name-resolve',
    '--innodb-flush-log-at-trx-commit=0',
    ...MYSQL.settings,
    ...(process.env.MYSQL_FLAGS?.split(' ') ?? []),
  ];
  const [installer, ...installing] = MYSQL.installer;
  await run(folder, installer, [...common, ...installing]);
  const account = `${USER}@'127.0.0.1'`;
  writeReadable(
    join(folder, 'init.sql'),
    `CREATE USER IF NOT EXISTS ${account} IDENTIFIED BY '${PASSWORD}';
GRANT ALL ON *.* TO ${account} WITH GRANT OPTION;\n`,
  );
  const words = [
    ...common,
    '--bind-address=127.0.0.1',
    '--max-allowed-packet=32M',
    `--socket=${folder}/socket`,
    `--init-file=${folder}/init.sql`,
    `--ssl-cert=${tls.certificate}`,
    `--ssl-key=${tls.key}`,
    `--ssl-ca=${tls.certificate}`,
  ];
  const server = await serve(
    folder,
    MYSQL.server,
    (port) => [...words, `--port=${port}`],
    /ready for connections/,
    'SIGKILL',
  );
  return described({ ...server, ...tls }, MYSQL.scheme, async (name) => {
    const { createConnection } = await import('mysql2/promise');
    const connection = await createConnection({
      host: '127.0.0.1',
      port: server.port,
      user: USER,
      password: PASSWORD,
      ssl: { ca: readFileSync(tls.certificate) },
    });
    await connection
      .query(`CREATE DATABASE ${name} CHARACTER SET utf8mb4`)
      .finally(() => connection.end());
  });
}

/**
 * It only forwards ports, for the present user. Gives `{ port, user, key, lockedKey, hostKey, stop() }`.
 * `lockedKey` has the passphrase PASSWORD.
 */
export async function startSshd() {
  const folder = newFolder();
  const path = (name) => join(folder, name);
  for (const [name, passphrase] of [
    ['host', ''],
    ['key', ''],
    ['locked', PASSWORD],
  ]) {
    await run(folder, 'ssh-keygen', [
      '-q',
      '-t',
      'ed25519',
      '-a',
      '1',
      '-N',
      passphrase,
      '-f',
      name,
    ]);
  }
  const publicKey = (name) => readFileSync(path(`${name}.pub`), 'utf8');
  writeReadable(path('authorized'), publicKey('key') + publicKey('locked'));
  const settings = `ListenAddress 127.0.0.1\nHostKey ${path('host')}\nAuthorizedKeysFile ${path('authorized')}
PidFile none\nStrictModes no\nPasswordAuthentication no\nKbdInteractiveAuthentication no\nPermitOpen 127.0.0.1:*\nMaxSessions 0\n`;
  // Under root, sshd wants the empty folder that its service would have made.
  if (IS_ROOT && process.platform === 'linux')
    mkdirSync('/run/sshd', { recursive: true, mode: 0o755 });
  writeReadable(path('config'), settings);
  const server = await serve(
    folder,
    'sshd',
    (port) => ['-D', '-e', '-f', path('config'), '-p', `${port}`],
    /listening/,
    'SIGTERM',
  );
  return {
    ...server,
    user: userInfo().username,
    key: path('key'),
    lockedKey: path('locked'),
    hostKey: publicKey('host').trim(),
  };
}
