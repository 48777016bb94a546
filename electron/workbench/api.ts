/** The contract between the renderer and its host. All that crosses it survives JSON. */
import type { RcProblem } from '../../src-engine/client/rc-file.ts';
import type { Span } from '../../src-engine/types/errors.ts';
import type { CALLS } from './calls/table.ts';
import type { TASKS } from './worker/tasks/table.ts';

export type * from '../../src-engine/drivers/introspection.ts';

/** What a call is rejected with. */
export interface Failure {
  readonly message: string;
  readonly sqlState?: string;
  /** In the text that was run. */
  readonly position?: Span;
}

/** Saved and launch targets are only named, so that their passwords stay in the host. */
export type Target =
  | { readonly kind: 'sample' }
  | { readonly kind: 'launch' }
  | { readonly kind: 'saved'; readonly id: string }
  | { readonly kind: 'file'; readonly path: string; readonly create?: boolean }
  | { readonly kind: 'url'; readonly url: string };

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

export interface ConnectRequest {
  readonly target: Target;
  /** These replace the target's own. */
  readonly credentials?: Credentials;
  readonly readOnly?: boolean;
}

export interface ConnectionSummary {
  readonly id: string;
  readonly name: string;
  /** The URL, with its secrets hidden. */
  readonly address: string;
  readonly user: string;
  readonly readOnly: boolean;
  /** Why the connection no longer works, or null while it does. */
  readonly lost: string | null;
}

export type ConnectOutcome =
  | { readonly kind: 'connected'; readonly connection: ConnectionSummary }
  /** The user or the password is wrong. */
  | { readonly kind: 'refused'; readonly name: string; readonly user: string }
  /** Another program has the database's files open. */
  | { readonly kind: 'locked'; readonly name: string; readonly message: string };

export interface SavedConnections {
  readonly path: string;
  readonly entries: readonly { readonly id: string; readonly address: string }[];
  readonly problems: readonly RcProblem[];
}

export interface Settings {
  readonly theme: 'system' | 'light' | 'dark';
  /** Those of `defineSetting`, by name. */
  readonly options: Readonly<Record<string, unknown>>;
}

export interface ScriptText {
  readonly title: string;
  readonly text: string;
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
  readonly script: ScriptText | null;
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
}

/** Values cross as the database spells them, so no number or time is ever rounded or shifted. */
export type Cell = string | LongValue | null;

export interface ResultColumn {
  readonly label: string;
  readonly typeName: string;
  readonly numeric: boolean;
  readonly nullable: boolean;
  /** Where the values come from, when that is a table's column. */
  readonly origin?: { readonly schema: string; readonly table: string; readonly column: string };
  /** The length of the longest value in the first rows. */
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
  readonly failure: Failure | null;
}

export interface ResultName {
  readonly runId: string;
  readonly statement: number;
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
  /** A native menu's item was chosen. */
  command(id: string): void;
}

/** Carries messages to the other side. The desktop's preload offers one as `window.hyperdesk`. */
export interface Port {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}
