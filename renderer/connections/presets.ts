export interface Preset {
  readonly title: string;
  /** A URL for the user to edit. The preset without one asks for a file. */
  readonly url?: string;
  readonly user: string;
}

export const PRESETS: readonly Preset[] = [
  { title: 'HSQLDB or LibreOffice Base file', user: 'SA' },
  { title: 'HSQLDB in memory', url: 'jdbc:hsqldb:mem:scratch', user: 'SA' },
  { title: 'HSQLDB server', url: 'jdbc:hsqldb:hsql://localhost/', user: 'SA' },
  { title: 'HSQLDB server over TLS', url: 'jdbc:hsqldb:hsqls://localhost/', user: 'SA' },
  { title: 'HSQLDB web server', url: 'jdbc:hsqldb:http://localhost/', user: 'SA' },
  { title: 'PostgreSQL', url: 'jdbc:postgresql://localhost:5432/postgres', user: 'postgres' },
  { title: 'MySQL', url: 'jdbc:mysql://localhost:3306/', user: 'root' },
  { title: 'MariaDB', url: 'jdbc:mariadb://localhost:3306/', user: 'root' },
  { title: 'SQLite', url: 'jdbc:sqlite:', user: '' },
];
