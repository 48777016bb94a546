/** The part of the contract that is about imports, transfers and scripts. */
export type * from '../../src-engine/tools/import-export/import/preview.ts';
export type * from '../../src-engine/tools/import-export/options.ts';
export type * from '../../src-engine/tools/transfer/options.ts';
export type { SqlToolNews } from './worker/tasks/sqltool.ts';
