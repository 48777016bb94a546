export { Connection, connect } from './client/connection.ts';
export { RcFile, type RcProblem, type RcSettings, connectWith } from './client/rc-file.ts';
export { ResultSet } from './client/result-set.ts';
export { type Outcome, Statement } from './client/statement.ts';
export type { ColumnDescription, ConnectOptions } from './drivers/driver.ts';
export { SqlError } from './types/errors.ts';
export type { SqlType } from './types/sql-type.ts';
