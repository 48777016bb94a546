export interface SubcommandModule {
  /**
   * Gets the words after the subcommand's name, untouched, and gives the exit code. The process
   * ends once nothing keeps it alive. A thrown error is printed as one line, with exit code 1.
   */
  run(words: readonly string[]): Promise<number>;
}

export interface Subcommand {
  readonly name: string;
  /** One line for `hyperdesk --help`. */
  readonly summary: string;
  /** Called on use, so that no subcommand pays for another's start-up. */
  load(): Promise<SubcommandModule>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  { name: 'web', summary: 'Serve the app to a browser', load: () => import('./web.ts') },
  {
    name: 'sql',
    summary: 'Run SqlTool scripts, or prompt for SQL',
    load: () => import('./sql.ts'),
  },
  {
    name: 'test-script',
    summary: 'Run SQL tests in the TestSelf format',
    load: () => import('./test-script.ts'),
  },
  {
    name: 'transfer',
    summary: 'Copy tables between databases, or dump and restore them',
    load: () => import('./transfer.ts'),
  },
  { name: 'import', summary: 'Import a CSV, JSON or xlsx file', load: () => import('./import.ts') },
  {
    name: 'export',
    summary: 'Export a table, a query or a database',
    load: () => import('./export.ts'),
  },
  {
    name: 'server',
    summary: 'Serve databases to JDBC programs',
    load: () => import('./server.ts'),
  },
  {
    name: 'webserver',
    summary: 'Serve databases and pages over HTTP',
    load: () => import('./webserver.ts'),
  },
  {
    name: 'backup',
    summary: 'Save, list or restore a backup of a database',
    load: () => import('./backup.ts'),
  },
  {
    name: 'salvage',
    summary: 'Copy what can be read of a damaged database',
    load: () => import('./salvage.ts'),
  },
];
