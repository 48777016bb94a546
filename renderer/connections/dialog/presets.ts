import type { DialectName } from '../../../electron/workbench/api.ts';

/** A property of the URL that has a field of its own. */
export interface Option {
  readonly name: string;
  readonly label: string;
  readonly kind?: 'file' | 'secret';
  readonly placeholder?: string;
  /** Each a value and its words. The empty value leaves the property out. */
  readonly choices?: readonly (readonly [string, string])[];
}

export interface Preset {
  readonly title: string;
  /** Recognises a saved connection's URL. */
  readonly pattern: RegExp;
  /** What the user starts from. It is empty where a file is asked for. */
  readonly url: string;
  readonly user: string;
  /** For a file: the endings that are offered. A new file gets the first. */
  readonly extensions?: readonly string[];
  /** For a server: the port that is meant when the URL has none. */
  readonly port?: number;
  /** Set when the connection may use TLS. A trust store is then offered too. */
  readonly tls?: readonly Option[];
  readonly ssh?: boolean;
}

export const SSH_OPTIONS: readonly Option[] = [
  { name: 'sshHost', label: 'SSH host' },
  { name: 'sshPort', label: 'SSH port', placeholder: '22' },
  { name: 'sshUser', label: 'SSH user' },
  { name: 'sshPassword', label: 'SSH password', kind: 'secret' },
  { name: 'sshKey', label: 'Private key', kind: 'file' },
  { name: 'sshPassphrase', label: 'Passphrase', kind: 'secret' },
  { name: 'sshHostKey', label: 'Host key', placeholder: 'Optional: SHA256:…' },
];

const CLIENT_KEY: readonly Option[] = [
  { name: 'sslcert', label: 'Client cert.', kind: 'file' },
  { name: 'sslkey', label: 'Client key', kind: 'file' },
  { name: 'sslpassword', label: 'Key password', kind: 'secret' },
];

export const STORE_PASSWORD: Option = {
  name: 'truststore_password',
  label: 'Store password',
  kind: 'secret',
};

export const SECRET_OPTIONS = [...SSH_OPTIONS, ...CLIENT_KEY, STORE_PASSWORD].filter(
  ({ kind }) => kind === 'secret',
);

function modes(name: string, [off, on, signed, verified]: readonly string[]): Option {
  const choices = [
    ['', 'Encrypt if the server can'],
    [verified, 'Verify the certificate and the host name'],
    [signed, 'Verify the certificate'],
    [on, 'Encrypt, without verifying'],
    [off, 'Off'],
  ] as const;
  return { name, label: 'TLS mode', choices };
}

function server(title: string, scheme: string, port: number, parts: Partial<Preset> = {}): Preset {
  const pattern = new RegExp(`^jdbc:${scheme}://`, 'i');
  return { title, pattern, url: `jdbc:${scheme}://localhost/`, user: 'SA', port, ...parts };
}

export const PRESETS: readonly Preset[] = [
  {
    title: 'HSQLDB or LibreOffice Base file',
    pattern: /^jdbc:hsqldb:(?!mem:|\w+:\/\/)/i,
    url: '',
    user: 'SA',
    extensions: ['script', 'odb'],
  },
  {
    title: 'HSQLDB in memory',
    pattern: /^jdbc:hsqldb:mem:/i,
    url: 'jdbc:hsqldb:mem:scratch',
    user: 'SA',
  },
  server('HSQLDB server', 'hsqldb:hsql', 9001),
  server('HSQLDB server over TLS', 'hsqldb:hsqls', 554, { tls: [] }),
  server('HSQLDB web server', 'hsqldb:http', 80),
  server('HSQLDB web server over TLS', 'hsqldb:https', 443, { tls: [] }),
  server('PostgreSQL', 'postgresql', 5432, {
    pattern: /^(jdbc:)?postgres(ql)?:/i,
    url: 'jdbc:postgresql://localhost/postgres',
    user: 'postgres',
    ssh: true,
    tls: [modes('sslmode', ['disable', 'require', 'verify-ca', 'verify-full']), ...CLIENT_KEY],
  }),
  server('MySQL', 'mysql', 3306, {
    pattern: /^(jdbc:)?mysql:/i,
    user: 'root',
    ssh: true,
    tls: [
      modes('sslMode', ['DISABLED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY']),
      ...CLIENT_KEY,
    ],
  }),
  server('MariaDB', 'mariadb', 3306, {
    pattern: /^(jdbc:)?mariadb:/i,
    user: 'root',
    ssh: true,
    tls: [modes('sslMode', ['disable', 'trust', 'verify-ca', 'verify-full']), ...CLIENT_KEY],
  }),
  {
    title: 'SQLite file',
    pattern: /^(jdbc:)?sqlite:/i,
    url: '',
    user: '',
    extensions: ['sqlite', 'sqlite3', 'db'],
  },
];

export const DIALECT_TITLES: Readonly<Record<DialectName, string>> = {
  hsqldb: 'HSQLDB',
  postgres: 'PostgreSQL',
  mysql: 'MySQL',
  sqlite: 'SQLite',
};

export function presetOf(url: string): Preset | undefined {
  return PRESETS.find(({ pattern }) => pattern.test(url.trim()));
}
