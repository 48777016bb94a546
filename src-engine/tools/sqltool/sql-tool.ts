import type { Connection } from '../../client/connection.ts';
import type { RcSettings } from '../../client/rc-file.ts';
import { describeConnection } from './commands/connection.ts';
import { EXIT, Interruption, Quit, SqlToolError, describeError } from './errors.ts';
import { locate } from './files.ts';
import { type LineSource, StreamLines } from './input/lines.ts';
import type { SqlToolOptions } from './options.ts';
import { Script } from './script.ts';
import { Session } from './session.ts';

/**
 * The interpreter of SqlTool scripts. Its runs share variables, macros and the connection. A run
 * that fails rolls back, prints the reason, and rejects with a `SqlToolError`.
 *
 * ```ts
 * const tool = new SqlTool({ connection, variables: { OWNER: 'ann' } });
 * await tool.runFile('install.sql');
 * await tool.runText('* total _\nSELECT COUNT(*) FROM item;');
 * console.log(tool.getVariable('total'));
 * await tool.close();
 * ```
 */
export class SqlTool {
  readonly #session: Session;
  #hasQuit = false;

  constructor(options: SqlToolOptions = {}) {
    this.#session = new Session(options);
  }

  /** True after `\q`. Later runs then do nothing. */
  get hasQuit(): boolean {
    return this.#hasQuit;
  }

  /** The one that was given, or the latest that `connect` or `\j` opened. */
  get connection(): Connection | undefined {
    return this.#session.isConnected ? this.#session.connection : undefined;
  }

  getVariable(name: string): string | undefined {
    return this.#session.variables.get(name);
  }

  /** Null unsets it. */
  setVariable(name: string, value: string | null): void {
    this.#session.variables.set(name, value);
  }

  /** Opens a connection of the interpreter's own, as `\j` does. */
  connect(settings: RcSettings): Promise<void> {
    return this.#session.connect(settings);
  }

  /** `name` is a path or a URL. */
  runFile(name: string, continueOnError = this.#continues(false)): Promise<void> {
    const session = this.#session;
    return this.#guarded(() => {
      const location = locate(name, session.options.directory);
      return Script.runFile(session, { name, location, continueOnError });
    });
  }

  /** `name` stands for the text in messages. */
  runText(text: string | AsyncIterable<string>, name = '<text>'): Promise<void> {
    const isWhole = typeof text === 'string';
    const lines = isWhole ? StreamLines.of(text) : new StreamLines(text[Symbol.asyncIterator]());
    return this.runLines(lines, name);
  }

  runLines(lines: LineSource, name: string): Promise<void> {
    const origin = { name, continueOnError: this.#continues(false) };
    return this.#guarded(() => new Script(this.#session, lines, origin).run());
  }

  /** As at a prompt: with a greeting, row counts and history, and errors do not end it. */
  runInteractive(lines: LineSource, name = '<stdin>'): Promise<void> {
    const session = this.#session;
    const origin = { name, interactive: true, continueOnError: this.#continues(true) };
    return this.#guarded(async () => {
      await describeConnection(session);
      await session.printer.notify('greeting');
      await new Script(session, lines, origin).run();
    });
  }

  /** Stops the running statement and its script. A prompt goes on. */
  cancel(): Promise<void> {
    return this.#session.cancel();
  }

  /** Closes the `\o` file, and the interpreter's own connection, which rolls back. */
  async close(): Promise<void> {
    const session = this.#session;
    const { capture } = session.next;
    session.printer.closeReport();
    if (capture && !capture.wasTried) await session.printer.warn('pl.capture.unused', capture.name);
    if (session.settings) await session.rollBack();
    await session.disconnect();
  }

  #continues(otherwise: boolean): boolean {
    return this.#session.options.continueOnError ?? otherwise;
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    if (this.#hasQuit) return;
    const { signal } = this.#session.options;
    const cancel = (): void => void this.cancel().catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      await work();
    } catch (error) {
      this.#hasQuit = error instanceof Quit;
      if (!(error instanceof Quit) || error.message) throw await this.#failure(error);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  async #failure(error: unknown): Promise<SqlToolError> {
    if (error instanceof SqlToolError) return error;
    const session = this.#session;
    const { say } = session;
    let failure = new SqlToolError(describeError(error, say), EXIT.file, { cause: error });
    if (error instanceof Quit) failure = new SqlToolError(say('quit', error.message), EXIT.script);
    if (error instanceof Interruption) {
      failure = new SqlToolError(say('cancelled'), EXIT.interrupted);
      session.clearCancellation();
    }
    await session.printer.error(failure.message);
    await session.rollBack();
    return failure;
  }
}
