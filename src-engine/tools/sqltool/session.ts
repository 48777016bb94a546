import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Connection } from '../../client/connection.ts';
import { type RcSettings, connectWith } from '../../client/rc-file.ts';
import { type Wording, productMessages } from '../messages/product-messages.ts';
import { Interruption, refuse } from './errors.ts';
import type { Executable } from './input/command.ts';
import type { SqlToolOptions } from './options.ts';
import { Printer } from './output/printer.ts';
import { Variables } from './pl/variables.ts';

const TURN_MILLISECONDS = 40;

/** What earlier commands have asked of the next SQL statement. */
export interface NextStatement {
  /** `* NAME _` and `* NAME ~`. */
  capture?: { readonly name: string; readonly silent: boolean; wasTried?: boolean };
  /** `\bp` and `* prepare`: the value of its `?`. */
  parameter?: () => Uint8Array | string | null;
  /** `\b`. */
  toBinary?: boolean;
}

/** All that the scripts of one run share. */
export class Session {
  readonly options: SqlToolOptions;
  readonly say: Wording;
  readonly variables: Variables;
  readonly printer: Printer;
  readonly macros = new Map<string, Executable>();
  readonly next: NextStatement = {};
  binary: Uint8Array | null = null;
  reportsTimes = false;
  /** True when rows may have changed since the last commit. */
  uncommitted = false;
  /** Null for the embedding program's connection, which is never closed here. */
  settings: RcSettings | null = null;
  #connection: Connection | undefined;
  #cancelled = false;
  #turnEnd = 0;

  constructor(options: SqlToolOptions) {
    this.options = options;
    this.say = productMessages('sqltool', options.locale);
    this.variables = new Variables(options.properties);
    this.printer = new Printer(options, this.say, this.variables);
    this.variables.set('*ENCODING', options.encoding);
    this.#connection = options.connection;
    for (const [name, value] of Object.entries(options.variables ?? {})) {
      this.variables.set(name, value);
    }
  }

  get isConnected(): boolean {
    return this.#connection !== undefined;
  }

  get connection(): Connection {
    return this.#connection ?? refuse('connection.none');
  }

  /** Of the files that scripts read and write. */
  get encoding(): string | undefined {
    return this.variables.get('*ENCODING');
  }

  get rcFile(): string {
    const home = this.variables.property('user.home') ?? homedir();
    return this.options.rcFile ?? join(home, 'sqltool.rc');
  }

  /** The present connection passes on its commit mode. It ends first, and its locks with it. */
  async connect(settings: RcSettings): Promise<void> {
    const { askPassword, cancelFlag } = this.options;
    const inherited = await this.#connection?.getAutoCommit().catch(() => undefined);
    const autoCommit = inherited ?? this.options.autoCommit ?? false;
    const { username } = settings;
    const password =
      settings.password ??
      (username ? await askPassword?.(this.say('connection.password', username)) : undefined);
    await this.disconnect();
    this.#connection = await connectWith({ ...settings, password }, { cancelFlag });
    this.settings = { url: settings.url, username };
    if (settings.charset) this.variables.set('*ENCODING', settings.charset);
    await this.#connection.setAutoCommit(autoCommit);
    for (const warning of this.#connection.warnings) await this.printer.error(warning);
  }

  async disconnect(): Promise<void> {
    const own = this.settings && this.#connection;
    this.#connection = undefined;
    this.settings = null;
    this.uncommitted = false;
    await own?.close();
  }

  /** Undoes the open transaction of a script that has failed. */
  async rollBack(): Promise<void> {
    try {
      if (!this.#connection || (await this.#connection.getAutoCommit())) return;
      await this.#connection.rollback();
    } catch {
      return; // The connection has ended, and its transaction with it.
    }
    if (this.uncommitted) await this.printer.warn('connection.rolledBack');
    this.uncommitted = false;
  }

  /** Drops the pending `* NAME _` of that name or, without one, any whose statement has failed. */
  forgetCapture(name?: string): void {
    const { capture } = this.next;
    if (name === undefined ? capture?.wasTried : capture?.name === name)
      this.next.capture = undefined;
  }

  /** Gives a statement's first value to the pending `* NAME _`. */
  deliverCapture(value: string | null | undefined): void {
    if (this.next.capture) this.variables.set(this.next.capture.name, value);
    this.next.capture = undefined;
  }

  /** Sets `#` and `?` after a query. */
  noteRows(count: number, lastCell: string | null = ''): void {
    this.variables.set('#', String(count));
    this.variables.set('?', lastCell ?? this.variables.nullToken);
  }

  get isCancelled(): boolean {
    const { signal, cancelFlag } = this.options;
    const isFlagged = cancelFlag !== undefined && Atomics.load(cancelFlag, 0) !== 0;
    return this.#cancelled || isFlagged || signal?.aborted === true;
  }

  async cancel(): Promise<void> {
    this.#cancelled = true;
    await this.#connection?.cancel();
  }

  clearCancellation(): void {
    this.#cancelled = false;
    if (this.options.cancelFlag) Atomics.store(this.options.cancelFlag, 0, 0);
  }

  /** For each turn of a loop: throws once cancelled, and now and then lets the event loop run. */
  pause(): Promise<void> | undefined {
    if (this.isCancelled) throw new Interruption();
    const now = process.uptime() * 1000;
    if (now < this.#turnEnd) return undefined;
    this.#turnEnd = now + TURN_MILLISECONDS;
    return new Promise((resolve) => setImmediate(resolve));
  }
}
