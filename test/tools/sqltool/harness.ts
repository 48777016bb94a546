import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { runSqlTool } from '../../../src-engine/tools/sqltool/run-sql-tool.ts';
import { runTestScriptCommand } from '../../../src-engine/tools/test-script/command.ts';

export interface Run {
  readonly status: number;
  readonly output: string;
  readonly errors: string;
}

/** Makes a new, empty folder the working folder and the home folder, and English the language. */
export function useWorkingFolder({ once = false } = {}): void {
  const [before, after] = once ? [beforeAll, afterAll] : [beforeEach, afterEach];
  const original = process.cwd();
  let folder = '';
  before(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'hyperdesk-sql-')));
    process.chdir(folder);
    vi.stubEnv('HOME', folder);
    vi.stubEnv('USERPROFILE', folder);
    vi.stubEnv('LC_ALL', 'en_US.UTF-8');
  });
  after(() => {
    vi.unstubAllEnvs();
    process.chdir(original);
    rmSync(folder, { recursive: true, force: true });
  });
}

export const unixLines = (text: string): string => text.replaceAll('\r\n', '\n');
export const textOf = (path: string): string => unixLines(readFileSync(path, 'utf8'));

type Input = string | AsyncIterable<Uint8Array>;

/** `hyperdesk sql`, in this process. */
export const hyperdeskSql = (words: string[], input: Input = '') => run(runSqlTool, words, input);
/** `hyperdesk test-script`, in this process. */
export const testScript = (words: string[], input: Input = '') =>
  run(runTestScriptCommand, words, input);

async function run(command: typeof runSqlTool, words: string[], input: Input): Promise<Run> {
  let [output, errors] = ['', ''];
  const status = await command(words, {
    input: typeof input === 'string' ? Readable.from([Buffer.from(input)]) : input,
    output: {
      write: (text) => void (output += text),
      writeError: (text) => void (errors += text),
    },
  });
  return { status, output: unixLines(output), errors: unixLines(errors) };
}

export const CLI = join(import.meta.dirname, '../../../dist/cli.js');

/** The built `hyperdesk`, as a process. */
export function hyperdesk(words: string[], input: string | Uint8Array = ''): Promise<Run> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [CLI, ...words], (_error, output, errors) =>
      resolve({
        status: child.exitCode ?? -1,
        output: unixLines(output),
        errors: unixLines(errors),
      }),
    );
    child.stdin?.end(input);
  });
}

let databases = 0;
export const newUrl = (): string => `jdbc:hsqldb:mem:sqltool${databases++}`;
export const inline = (url = newUrl()): string => `--inlineRc=url=${url},user=SA,password=`;

/** Lines without their indentation. Backslashes, `*{x}` and `$\{x}` stay as scripts have them. */
export function lines(parts: TemplateStringsArray, ...values: unknown[]): string {
  const text = String.raw(parts, ...values).replaceAll('$\\{', '${');
  const indent = /^\n( *)/.exec(text)?.[1] ?? '';
  return text.replaceAll(`\n${indent}`, '\n').replace(/^\n/, '').replace(/ +$/, '');
}

/** Runs the text as the file main.sql, on a new database. */
export function script(text: string | Uint8Array, ...flags: string[]): Promise<Run> {
  writeFileSync('main.sql', text);
  return hyperdeskSql([inline(), ...flags, 'main.sql']);
}

/** What a script that must succeed prints. */
export async function printed(text: string | Uint8Array, ...flags: string[]): Promise<string> {
  const { status, output, errors } = await script(text, ...flags);
  expect(status, errors).toBe(0);
  return output;
}

/** What a script that must fail reports. */
export async function failure(text: string | Uint8Array, ...flags: string[]): Promise<string> {
  const { status, errors } = await script(text, ...flags);
  expect(status).not.toBe(0);
  return errors;
}

/** Types the text at the prompt. The output has neither the greeting nor the prompts. */
export async function typed(text: string, ...flags: string[]): Promise<Run> {
  const whole = await hyperdeskSql([inline(), ...flags], text);
  const answers = whole.output.slice(whole.output.indexOf('sql> '));
  return { ...whole, output: answers.replaceAll(/(?:sql|raw| {2}\+)> /g, '') };
}
