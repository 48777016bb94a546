export { Connection, connect } from './client/connection.ts';
export { RcFile, type RcProblem, type RcSettings, connectWith } from './client/rc-file.ts';
export { ResultSet } from './client/result-set.ts';
export { ResultSetMetaData } from './client/results/metadata.ts';
export type { ColumnKey } from './client/results/row-values.ts';
export { type Outcome, Statement, type StatementOptions } from './client/statement.ts';
export {
  type DatabaseDescription,
  type SalvageReport,
  describeDatabase,
  salvageDatabase,
  saveBackup,
  saveDatabaseAs,
} from './database/maintenance.ts';
export type { Dialect, DialectName } from './drivers/dialect.ts';
export type { TableChange } from './drivers/dialects/ddl.ts';
export type * from './drivers/introspection.ts';
export type { ColumnDescription, ConnectOptions, SqlWarning } from './drivers/driver.ts';
export { type ArchiveEntry, extractBackup, listBackup } from './files/backup/backup.ts';
export type { ServerProperties } from './server/server-configuration.ts';
export { Server, ServerState, WebServer } from './server/server.ts';
export { type ShareOptions, type SharedDatabase, shareDatabase } from './server/share.ts';
export { SqlError } from './types/errors.ts';
export type { SqlType } from './types/sql-type.ts';
export { type ExportReport, exportData } from './tools/import-export/export/export-data.ts';
export type { ExportSource } from './tools/import-export/export/sources.ts';
export type { ExportFormat, ExportOptions } from './tools/import-export/export/writer.ts';
export {
  ImportError,
  type ImportReport,
  importFile,
} from './tools/import-export/import/import-file.ts';
export { type ImportPreview, previewImport } from './tools/import-export/import/preview.ts';
export type { ImportOptions } from './tools/import-export/options.ts';
export { MessageBundle, type MissingBehavior } from './tools/messages/bundle.ts';
export { SqlToolError } from './tools/sqltool/errors.ts';
export type { SqlToolOptions, SqlToolOutput } from './tools/sqltool/options.ts';
export { runSqlTool } from './tools/sqltool/run-sql-tool.ts';
export { SqlTool } from './tools/sqltool/sql-tool.ts';
export {
  type TestFailure,
  type TestOptions,
  type TestReport,
  type TestScript,
  TestScriptRunner,
} from './tools/test-script/runner.ts';
export { dump } from './tools/transfer/files/dump.ts';
export { type RestoreReport, restore } from './tools/transfer/files/restore.ts';
export type * from './tools/transfer/options.ts';
export { planTransfer, transfer } from './tools/transfer/transfer.ts';
