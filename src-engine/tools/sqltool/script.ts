import { SqlError } from '../../types/errors.ts';
import type { Wording } from '../messages/product-messages.ts';
import { runEdit } from './commands/edit.ts';
import { runMacro } from './commands/macros.ts';
import { runSpecial } from './commands/special.ts';
import { runSql } from './commands/sql.ts';
import { EditBuffer } from './edit-buffer.ts';
import { EXIT, Interruption, Jump, Quit, SqlToolError, describeError, refuse } from './errors.ts';
import { fileNameOf, folderOf, locate, readText, withoutEnding } from './files.ts';
import { nextCommand } from './input/blocks.ts';
import type { Command, Executable } from './input/command.ts';
import { type LineSource, StreamLines } from './input/lines.ts';
import { Scanner } from './input/scanner.ts';
import type { Printer } from './output/printer.ts';
import { runPl } from './pl/commands.ts';
import { compileCondition } from './pl/conditions.ts';
import { runBlock } from './pl/control.ts';
import type { Variables } from './pl/variables.ts';
import { shown } from './secrets.ts';
import type { Session } from './session.ts';

const INLINE_IF = /^\s*if\s*\(([^)]*)\)(.*\S.*)$/s;
const HISTORY_LENGTH = 100;
const DEEPEST_NESTING = 200;
const LONGEST_QUOTATION = 1000;

export interface ScriptOrigin {
  /** As the user gave it. */
  readonly name: string;
  /** Of a script that is a file. */
  readonly location?: string;
  readonly interactive?: boolean;
  readonly continueOnError: boolean;
  readonly includedBy?: Script;
}

/** One source of commands while it runs. `\c` and the edit buffer are its own. */
export class Script {
  readonly session: Session;
  readonly variables: Variables;
  readonly printer: Printer;
  readonly say: Wording;
  readonly origin: ScriptOrigin;
  readonly buffer: EditBuffer;
  readonly scanner: Scanner;
  continueOnError: boolean;
  /** Of the command that is running. */
  line = 1;

  constructor(session: Session, source: LineSource, origin: ScriptOrigin) {
    const { interactive } = origin;
    const historyLength = Number(session.variables.property('sqltool.historyLength'));
    this.session = session;
    this.variables = session.variables;
    this.printer = session.printer;
    this.say = session.say;
    this.origin = origin;
    this.continueOnError = origin.continueOnError;
    this.buffer = new EditBuffer(interactive ? historyLength || HISTORY_LENGTH : 0);
    this.scanner = new Scanner(source, {
      interactive,
      dialect: () => (session.isConnected ? session.connection.dialect.name : 'hsqldb'),
      onRawMode: () => this.tell('input.rawMode'),
    });
  }

  static async runFile(
    session: Session,
    origin: ScriptOrigin & { location: string },
  ): Promise<void> {
    const lines = new StreamLines(readText(origin.location, session));
    try {
      await new Script(session, lines, origin).run();
    } finally {
      await lines.close();
    }
  }

  async run(): Promise<void> {
    this.#announce();
    try {
      while (await this.#runNext());
    } catch (error) {
      if (!(error instanceof SqlToolError)) throw error;
      await this.session.rollBack();
      throw error;
    } finally {
      this.session.forgetCapture();
      if (this.origin.includedBy) this.origin.includedBy.#announce();
    }
  }

  async runAll(commands: readonly Command[]): Promise<void> {
    for (const command of commands) await this.#attempt(command);
    this.session.forgetCapture();
  }

  execute(command: Executable): Promise<void> {
    const inlineIf = command.kind === 'pl' && INLINE_IF.exec(command.text);
    if (inlineIf) return this.#runIf(inlineIf[1], inlineIf[2]);
    this.buffer.record(command);
    if (command.kind === 'sql') return runSql(this, command.text);
    return command.kind === 'pl' ? runPl(this, command.text) : runSpecial(this, command.text);
  }

  include(name: string): Promise<void> {
    let depth = 0;
    for (let outer = this.origin.includedBy; outer; outer = outer.origin.includedBy) depth++;
    if (depth >= DEEPEST_NESTING) refuse('file.nesting', DEEPEST_NESTING);
    const location = this.locate(name);
    return Script.runFile(this.session, {
      name: name.startsWith('@') ? location : name,
      location,
      continueOnError: this.continueOnError,
      includedBy: this,
    });
  }

  /** Where a command's file is. A leading `@` stands for the folder of this script. */
  locate(given: string): string {
    const name = given.trim() || refuse('file.unnamed');
    const { directory } = this.session.options;
    if (!name.startsWith('@')) return locate(name, directory);
    const folder = this.origin.location ? folderOf(this.origin.location) : locate('.', directory);
    return locate(`${folder}/${name.replaceAll('\\', '/').replace(/^@\/?/, '')}`);
  }

  /** A notice that only a person at a prompt needs. */
  async tell(...message: Parameters<Wording>): Promise<void> {
    if (this.origin.interactive) await this.printer.notify(...message);
  }

  #announce(): void {
    const { name, location } = this.origin;
    const file = location ? fileNameOf(location) : name;
    this.variables.set('*SCRIPT', location && !/^\w\w+:/.test(name) ? `file:${name}` : name);
    this.variables.set('*SCRIPT_FILE', file);
    this.variables.set('*SCRIPT_BASE', withoutEnding(file));
  }

  /** False when the script is over. */
  async #runNext(): Promise<boolean> {
    let command: Command | null = null;
    try {
      command = await nextCommand(this.scanner);
      if (command) await this.#attempt(command);
      return command !== null;
    } catch (error) {
      if (error instanceof Jump && command) {
        if (error.kind === 'break' && (error.target ?? 'file') === 'file') return false;
        await this.#fail(error, command, error.line);
      } else if (error instanceof Interruption && this.#survivesInterruption()) {
        this.session.clearCancellation();
        if (command) await this.printer.warn('cancelled');
      } else throw error;
      return true;
    }
  }

  #survivesInterruption(): boolean {
    return this.origin.interactive === true && !this.session.options.signal?.aborted;
  }

  async #attempt(command: Command): Promise<void> {
    try {
      await this.session.pause();
      this.line = command.line;
      this.session.options.onCommand?.({ script: this.origin.name, line: command.line });
      await this.#dispatch(command);
    } catch (error) {
      if (error instanceof Jump || error instanceof Quit) throw error;
      if (error instanceof Interruption || this.session.isCancelled) throw new Interruption();
      await this.#fail(error, command, command.line + linesBefore(error, command));
    }
  }

  async #dispatch(command: Command): Promise<void> {
    switch (command.kind) {
      case 'block':
        return runBlock(this, command);
      case 'edit':
        return runEdit(this, command.text);
      case 'macro':
        return runMacro(this, command.text);
      case 'fault':
        return refuse(command.problem);
      case 'draft':
        if (command.text.trim() === '') return this.tell('sql.empty');
        this.buffer.set({ ...command, kind: 'sql' });
        return this.tell('edit.stored');
      default:
        return this.execute(command);
    }
  }

  async #runIf(condition: string, rest: string): Promise<void> {
    if (!compileCondition(this.variables.expand(condition), this.variables)()) return;
    const scanner = new Scanner(StreamLines.of(rest), { firstLine: this.line });
    for (let command; (command = await nextCommand(scanner));) await this.runAll([command]);
  }

  /** Reports an error once, where it happened, and throws unless the script may go on. */
  async #fail(error: unknown, command: Command, line: number): Promise<void> {
    const { say, origin } = this;
    if (error instanceof SqlToolError) {
      if (this.continueOnError) return;
      throw new SqlToolError(error.message, EXIT.script, { cause: error.cause });
    }
    const state = error instanceof SqlError ? error.sqlState : undefined;
    const lines = [say('error.at', origin.name, line, describeError(error, say), state)];
    const text = shown(command).trim();
    const quotation =
      text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
    if (text) lines.push(quotation.replace(/^/gm, '    '));
    for (
      let outer = origin.includedBy;
      outer && lines.length < 9;
      outer = outer.origin.includedBy
    ) {
      lines.push(say('error.includedAt', outer.origin.name, outer.line));
    }
    if (this.session.options.debug && error instanceof Error) lines.push(error.stack ?? '');
    for (const each of lines) await this.printer.error(each);
    if (this.continueOnError) return;
    throw new SqlToolError(lines[0], state ? EXIT.sql : EXIT.script, { cause: error });
  }
}

/** How far into a statement the database found its fault. Variables would shift the place. */
function linesBefore(error: unknown, { kind, text }: Command): number {
  const place = error instanceof SqlError && kind === 'sql' && error.position;
  if (!place || /[*$]\{/.test(text)) return 0;
  return (
    text
      .trimEnd()
      .slice(0, place.start)
      .match(/\r\n|\r|\n/g)?.length ?? 0
  );
}
