/** The contract between the renderer and its host. All that crosses it survives JSON. */
import type { Span } from '../../src-engine/types/errors.ts';
import type { SqlType } from '../../src-engine/types/sql-type.ts';
import type { CALLS } from './calls/table.ts';
import type { ConnectionSummary } from './connection-api.ts';
import type { TASKS } from './worker/tasks/table.ts';

export type * from '../../src-engine/drivers/introspection.ts';
export type * from './connection-api.ts';

/** What a call is rejected with. */
export interface Failure {
  readonly message: string;
  readonly sqlState?: string;
  /** In the text that was run. */
  readonly position?: Span;
}

export interface Settings {
  readonly theme: 'system' | 'light' | 'dark';
  /** Those of `defineSetting`, by name. */
  readonly options: Readonly<Record<string, unknown>>;
}

export interface ScriptFile {
  readonly path: string;
  readonly encoding: string;
  /** It begins with a byte-order mark. */
  readonly hasMark: boolean;
  /** The file's time when it was last read or written here. */
  readonly modified?: number;
}

export interface ScriptText {
  readonly title: string;
  readonly text: string;
  readonly file?: ScriptFile;
}

/** A script that would slow the editor down, and is better run from its file. */
export interface LargeScript {
  readonly title: string;
  readonly path: string;
  readonly bytes: number;
  /** Its first lines. */
  readonly start: string;
  /** `readScript` gives its text when asked for the `whole`. */
  readonly fitsEditor: boolean;
}

export type Script = ScriptText | LargeScript;

export interface HistoryEntry {
  /** With its passwords masked. */
  readonly sql: string;
  /** Milliseconds since 1970. */
  readonly at: number;
  readonly milliseconds: number;
  /** Read or changed. */
  readonly rows: number;
  readonly failed: boolean;
}

export interface SavedQuery {
  readonly name: string;
  readonly sql: string;
}

export interface SavedTab {
  readonly kind: string;
  readonly title: string;
  readonly state: unknown;
}

export interface SavedTabs {
  readonly tabs: readonly SavedTab[];
  readonly active: number;
}

export interface Startup {
  readonly settings: Settings;
  /** Connections outlive a page, so that a reload loses no in-memory database. */
  readonly connections: readonly ConnectionSummary[];
  /** True when the command line named a database. */
  readonly hasLaunchTarget: boolean;
  /** The file of `--script`, given to the first page only. */
  readonly script: Script | null;
}

export interface FileChoice {
  readonly mode: 'open' | 'save' | 'folder';
  readonly title: string;
  /** Without dots. All files are offered when there are none. */
  readonly extensions?: readonly string[];
  /** The name that is proposed for saving. */
  readonly name?: string;
}

export interface Folder {
  readonly path: string;
  readonly parent: string | null;
  readonly entries: readonly {
    readonly name: string;
    readonly path: string;
    readonly kind: 'folder' | 'file';
  }[];
}

/** The start of a value that is too long for a window. `readValue` gives the rest. */
export interface LongValue {
  readonly preview: string;
  readonly length: number;
  /** Of the whole value, to tell whether it has changed. */
  readonly digest: string;
}

/** Values cross as the database spells them, so no number or time is ever rounded or shifted. */
export type Cell = string | LongValue | null;

export interface ResultColumn {
  readonly label: string;
  readonly typeName: string;
  readonly type: SqlType;
  readonly numeric: boolean;
  readonly nullable: boolean;
  /** Where the values come from, when that is a table's column. */
  readonly origin?: { readonly schema: string; readonly table: string; readonly column: string };
  /** The length of the longest value in the first rows, or for numbers in all rows so far. */
  readonly characters: number;
}

export interface ResultSummary {
  /** The number of the statement in its run, from 1. */
  readonly statement: number;
  /** Where the statement is in the text that was run. */
  readonly span: Span;
  readonly columns: readonly ResultColumn[];
  /** So far, until `complete`. */
  readonly rowCount: number;
  readonly complete: boolean;
}

/** A statement that has answered. */
export interface StatementRecord {
  /** From 1. */
  readonly statement: number;
  readonly span: Span;
  /** Null for one that gave a result. */
  readonly rowsChanged: number | null;
  readonly milliseconds: number;
}

/** The state of one press of Run: a statement or a script. */
export interface RunReport {
  readonly runId: string;
  /** `reading` means that the last statement has answered, and its rows are still coming. */
  readonly status: 'running' | 'reading' | 'done' | 'failed' | 'cancelled';
  readonly statementCount: number;
  /** How many statements have answered. */
  readonly completed: number;
  readonly rowsChanged: number;
  readonly milliseconds: number;
  readonly results: readonly ResultSummary[];
  /** The latest statements. */
  readonly log: readonly StatementRecord[];
  readonly failure: Failure | null;
}

export interface MenuItem {
  readonly id: string;
  readonly menu: string;
  /** A line is drawn between items of different sections. */
  readonly section?: number;
  readonly title: string;
  /** Such as `Mod+Shift+Enter`, where Mod is Cmd on macOS and Ctrl elsewhere. */
  readonly shortcut?: string;
  readonly enabled: boolean;
  readonly checked?: boolean;
}

type Calls = typeof CALLS;
type Tasks = typeof TASKS;

/** Each call is declared, with the shape of its request, in a file of calls/. */
export type WorkbenchApi = {
  readonly [Name in keyof Calls]: (request: Parameters<Calls[Name]>[0]) => ReturnType<Calls[Name]>;
};

export type TaskName = keyof Tasks;
export type TaskRequest<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskAnswer<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** What the host tells the renderer. */
export interface WorkbenchEvents {
  connectionsChanged(connections: readonly ConnectionSummary[]): void;
  schemaChanged(connectionId: string): void;
  runChanged(report: RunReport): void;
  jobProgressed(jobId: string, news: unknown): void;
  historyChanged(connectionId: string): void;
  /** The system has asked the app to open files. `takeWaitingFiles` gives them. */
  filesWaiting(): void;
  /** A native menu's item was chosen. */
  command(id: string): void;
}

/** Carries messages to the other side. */
export interface Port {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

/** What the desktop's preload offers as `window.hyperdesk`. */
export interface DesktopPort extends Port {
  /** Of a file that was dropped on the window. */
  pathOf(file: File): string;
}
