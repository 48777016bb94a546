// `hyperdesk test-script`: TestScriptRunner's command line and, without a urlid, TestUtil's job.
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { EOL, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Connection } from '../../client/connection.ts';
import { RcFile, type RcSettings, connectWith } from '../../client/rc-file.ts';
import { readTextFile } from '../../client/text-file.ts';
import { decodeText } from '../../files/decoding/decoder.ts';
import { productMessages } from '../messages/product-messages.ts';
import { describeError, refuse } from '../sqltool/errors.ts';
import { isDatabaseUrl } from '../sqltool/launch/arguments.ts';
import type { Streams } from '../sqltool/launch/piped-console.ts';
import { STANDARD_OUTPUT } from '../sqltool/output/standard-output.ts';
import { type TestScript, TestScriptRunner } from './runner.ts';

const SWITCHES = ['help', 'threads', 'verbose', 'autocommit', 'ignorecodecase'];
const WITH_VALUE = ['urlid', 'rcfile', 'sqltool', 'delimiter'];
const EXIT = { passed: 0, failed: 1, usage: 2 };

interface Invocation {
  /** By their names in lower case. A switch has an empty value. */
  readonly flags: Map<string, string>;
  readonly scripts: { readonly path: string; readonly urlid: string | undefined }[];
}

function selfTestsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^TestSelf.*\.txt$/.test(name));
  return names.sort().map((name) => join(folder, name));
}

function parseArguments(given: readonly string[]): Invocation {
  const words = [...given];
  const { flags, scripts }: Invocation = { flags: new Map(), scripts: [] };
  const add = (paths: string[]): void => {
    for (const path of paths) scripts.push({ path, urlid: flags.get('urlid') });
  };
  for (let word; (word = words.shift()) !== undefined;) {
    const [, spelled, value] = /^--([^=]*)(?:=(.*))?$/s.exec(word === '-h' ? '--help' : word) ?? [];
    const name = spelled?.toLowerCase();
    if (name === undefined) {
      if (word !== '-' && !existsSync(word)) refuse('usage.noFile', word);
      const paths = word !== '-' && statSync(word).isDirectory() ? selfTestsIn(word) : [word];
      add(paths.length > 0 ? paths : refuse('usage.emptyFolder', word));
    } else if (SWITCHES.includes(name) && value === undefined) flags.set(name, '');
    else if (!WITH_VALUE.includes(name)) refuse('usage.unknown', `--${spelled}`);
    else flags.set(name, (value ?? words.shift()) || refuse('usage.value', `--${spelled}`));
  }
  if (flags.has('urlid') && scripts.some(({ urlid }) => !urlid)) refuse('usage.urlidLate');
  if (scripts.length === 0) add(flags.has('urlid') ? ['-'] : selfTestsIn('.'));
  return { flags, scripts };
}

async function open(settings: RcSettings, autoCommit: boolean): Promise<Connection> {
  const connection = await connectWith(settings);
  await connection.setAutoCommit(autoCommit);
  return connection;
}

function rcFileOf({ flags }: Invocation): string {
  return flags.get('rcfile') ?? 'testscriptrunner.rc';
}

async function settingsOf(urlid: string, invocation: Invocation): Promise<RcSettings> {
  if (isDatabaseUrl(urlid)) return { url: urlid };
  const path = rcFileOf(invocation);
  return existsSync(path)
    ? (await RcFile.read(path)).settings(urlid)
    : refuse('usage.noFile', path);
}

/** Reads every script and setting before any script runs. */
async function load(
  invocation: Invocation,
  scratch: () => string,
  { input }: Streams,
): Promise<TestScript[]> {
  const loaded: TestScript[] = [];
  for (const { path, urlid } of invocation.scripts) {
    const text =
      path === '-' ? decodeText(await buffer(input ?? process.stdin)) : await readTextFile(path);
    const settings = urlid
      ? await settingsOf(urlid, invocation)
      : { url: `jdbc:hsqldb:file:${scratch()}` };
    const autoCommit = !urlid || invocation.flags.has('autocommit');
    loaded.push({
      name: path === '-' ? '<stdin>' : path,
      text,
      connect: () => open(settings, autoCommit),
    });
  }
  return loaded;
}

/** Does what `hyperdesk test-script` does with these words, and gives the exit status. */
export async function runTestScriptCommand(
  words: readonly string[],
  streams: Streams = {},
): Promise<number> {
  const { output = STANDARD_OUTPUT } = streams;
  const say = productMessages('test-script');
  const print = (text: string) => output.write(text + EOL);
  let folder: string | undefined;
  let runner: TestScriptRunner | undefined;
  // When nothing can move, a script waits for another that its own lock holds up.
  const onStandstill = (): void => runner?.abandonWaits();
  process.on('beforeExit', onStandstill);
  try {
    const invocation = parseArguments(words);
    const { flags } = invocation;
    if (flags.has('help') || invocation.scripts.length === 0) {
      await print(say('help'));
      return flags.has('help') ? EXIT.passed : EXIT.usage;
    }
    const scratch = (): string =>
      join((folder ??= mkdtempSync(join(tmpdir(), 'hyperdesk-test-'))), 'test');
    const scripts = await load(invocation, scratch, streams);
    runner = new TestScriptRunner({
      concurrent: flags.has('threads'),
      verbose: flags.has('verbose'),
      ignoreCase: flags.has('ignorecodecase'),
      delimiter: flags.get('delimiter'),
      print,
    });
    const { passed, failures, skipped } = await runner.run(scripts);
    await print(say('summary', passed, failures.length, skipped));
    const promptAt = flags.get('sqltool');
    if (promptAt) {
      const { runSqlTool } = await import('../sqltool/run-sql-tool.ts');
      await runSqlTool([`--rcFile=${rcFileOf(invocation)}`, promptAt], streams);
    }
    return failures.length > 0 ? EXIT.failed : EXIT.passed;
  } catch (error) {
    await output.writeError(describeError(error, say) + EOL);
    return runner ? EXIT.failed : EXIT.usage;
  } finally {
    process.off('beforeExit', onStandstill);
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
