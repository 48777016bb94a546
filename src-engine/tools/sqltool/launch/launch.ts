// A whole run of `hyperdesk sql`, from its words to its exit status.
import { existsSync } from 'node:fs';
import { EOL } from 'node:os';
import { join } from 'node:path';
import { RcFile, type RcSettings } from '../../../client/rc-file.ts';
import { systemProperty } from '../../../client/system-properties.ts';
import { withoutSecrets } from '../../../syntax/secrets.ts';
import { productMessages } from '../../messages/product-messages.ts';
import { EXIT, Refusal, SqlToolError, describeError, refuse } from '../errors.ts';
import { locate, readBytes } from '../files.ts';
import type { LineSource } from '../input/lines.ts';
import type { SqlToolOptions, SqlToolOutput } from '../options.ts';
import { SqlTool } from '../sql-tool.ts';
import { type Invocation, isDatabaseUrl, isInteractive, parseArguments } from './arguments.ts';

/** The person or the pipes that a run talks to. */
export interface Console {
  readonly output: SqlToolOutput;
  /** Standard input, which shows the prompts if `prompts` is set. */
  lines(prompts: boolean): LineSource;
  askPassword(prompt: string): Promise<string>;
  readonly options?: Pick<SqlToolOptions, 'terminal' | 'cancelFlag'>;
  onStart?(tool: SqlTool): void;
}

const INLINE_NAMES = [
  'url',
  'user',
  'username',
  'password',
  'charset',
  'truststore',
  'transiso',
  'driver',
];

const OWN_STATUSES: Readonly<Record<string, number | undefined>> = {
  'usage.pair': EXIT.rcFile,
  'usage.inlineUnknown': EXIT.input,
};

function inlineSettings(given: Record<string, string> = {}): Partial<RcSettings> {
  const unknown = Object.keys(given).filter((name) => !INLINE_NAMES.includes(name));
  if (unknown.length > 0) refuse('usage.inlineUnknown', unknown.join(', '));
  if (given.password) refuse('usage.inlinePassword');
  const { user, ...rest } = given;
  return user === undefined ? rest : { ...rest, username: user };
}

function homeFile({ properties }: Invocation, name: string): string {
  return join(properties['user.home'] ?? systemProperty('user.home'), name);
}

async function readRcFile(invocation: Invocation): Promise<RcFile> {
  const { rcFile = homeFile(invocation, 'sqltool.rc'), properties } = invocation;
  return existsSync(rcFile)
    ? RcFile.read(rcFile, { properties })
    : refuse('usage.noRcFile', rcFile);
}

async function settingsFor(invocation: Invocation): Promise<RcSettings | undefined> {
  const { inline, overrides, urlid } = invocation;
  if (!inline && urlid === undefined) return undefined;
  const isUrl = urlid !== undefined && isDatabaseUrl(urlid);
  const saved = urlid === undefined || isUrl ? {} : (await readRcFile(invocation)).settings(urlid);
  const all = {
    ...(isUrl && { url: urlid }),
    ...saved,
    ...inlineSettings(inline),
    ...inlineSettings(overrides),
  };
  return { ...all, url: all.url ?? refuse('usage.inlineUrl') };
}

async function runScripts(tool: SqlTool, invocation: Invocation, console: Console): Promise<void> {
  const { sql, files, noAutoFile, continueOnError = true } = invocation;
  const autoFile = homeFile(invocation, 'auto.sql');
  const interactive = isInteractive(invocation);
  if (interactive && !noAutoFile && existsSync(autoFile))
    await tool.runFile(autoFile, continueOnError);
  if (sql !== undefined) await tool.runText(sql, '--sql');
  for (const file of files) {
    await (file === '-' ? tool.runLines(console.lines(false), '<stdin>') : tool.runFile(file));
  }
  if (interactive) await tool.runInteractive(console.lines(true));
}

/** No script runs unless every local one can be read. */
async function checkFiles(files: readonly string[]): Promise<void> {
  for (const file of files.filter((name) => name !== '-' && !/^https?:/i.test(name))) {
    if (!existsSync(locate(file))) await readBytes(locate(file)).next();
  }
}

export async function launch(words: readonly string[], console: Console): Promise<number> {
  const { output } = console;
  let say = productMessages('sqltool');
  let status: number = EXIT.usage;
  let tool: SqlTool | undefined;
  let debug: boolean | undefined;
  try {
    const invocation = parseArguments(words);
    const locale = invocation.properties['user.language'];
    say = productMessages('sqltool', locale);
    debug = invocation.debug;
    status = EXIT.rcFile;
    if (invocation.help || invocation.list) {
      const lines = invocation.help ? [say('help.usage')] : (await readRcFile(invocation)).ids;
      await output.write(lines.map((line) => line + EOL).join(''));
      return 0;
    }
    const settings = await settingsFor(invocation);
    status = EXIT.file;
    await checkFiles(invocation.files);
    const askPassword = (prompt: string): Promise<string> => console.askPassword(prompt);
    tool = new SqlTool({ ...invocation, ...console.options, locale, output, askPassword });
    console.onStart?.(tool);
    status = EXIT.connection;
    if (settings) {
      await tool.connect(settings).catch((error: unknown) => {
        refuse(
          'connection.failed',
          withoutSecrets(settings.url),
          settings.username,
          describeError(error, say),
        );
      });
    }
    await runScripts(tool, invocation, console);
    return 0;
  } catch (error) {
    if (error instanceof SqlToolError) return error.exitStatus;
    if (error instanceof Refusal) status = OWN_STATUSES[error.key] ?? status;
    await output.writeError(describeError(error, say) + EOL);
    if (status === EXIT.usage) await output.writeError(say('usage.hint') + EOL);
    if (debug && error instanceof Error) await output.writeError(error.stack + EOL);
    return status;
  } finally {
    await tool?.close();
  }
}
