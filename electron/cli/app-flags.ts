import { Command, InvalidArgumentError } from 'commander';
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { urlOfFile } from '../workbench/database-files.ts';
import type { Launch } from '../workbench/launch.ts';
import { readScript } from '../workbench/script-files.ts';

export interface AppFlags {
  readonly file?: string;
  readonly urlid?: string;
  readonly rcfile?: string;
  readonly url?: string;
  readonly user?: string;
  readonly password?: string;
  readonly driver?: string;
  readonly dir?: string;
  readonly script?: string;
  readonly port: number;
  readonly open: boolean;
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

/** The flags of Java's Database Manager, and the two of the web host. */
export function appCommand(name: string): Command {
  return new Command(name)
    .argument('[file]', 'a database: a .script, an .odb or an SQLite file')
    .option('--urlid <id>', 'connect to a saved connection')
    .option('--rcfile <file>', 'the file of saved connections (default: ~/dbmanager.rc)')
    .option('--url <url>', 'connect to a JDBC URL')
    .option('--user <name>', 'the user for --url or the file (default: SA)')
    .option('--password <text>', 'the password, which other users of this computer can see')
    .option('--driver <class>', 'accepted as in Java; the URL chooses the driver')
    .option('--dir <folder>', 'where file dialogs start, and where --script is looked for')
    .option('--script <file>', 'open an SQL file in the editor')
    .option('--noexit', 'accepted as in Java; it has no effect')
    .option('--port <number>', 'in a browser: the port; 0 picks a free one', portNumber, 0)
    .option('--no-open', 'in a browser: only print the address');
}

/** Java's tools take a flag in any letter case, and with one dash or two. */
function normalize(command: Command, words: readonly string[]): string[] {
  const normal: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [, name = '', value] = /^--?([^=]+)(=.*)?$/s.exec(words[index]) ?? [];
    const flag = `--${name.toLowerCase()}`;
    const option = command.options.find(({ long }) => long === flag);
    if (option) normal.push(flag + (value ?? ''));
    // An unknown flag is quoted in the error, and its value may be a password.
    else normal.push(flag === '--help' ? flag : words[index].replace(/^(-[^=]*)=.*/s, '$1'));
    if (option?.required && !value && index + 1 < words.length) normal.push(words[++index]);
  }
  return normal;
}

export function parseFlags(command: Command, words: readonly string[]): AppFlags {
  command.parse(normalize(command, words), { from: 'user' });
  return { ...command.opts<AppFlags>(), file: command.args.find((word) => !word.startsWith('-')) };
}

export async function launchOf(flags: AppFlags): Promise<Launch> {
  const { file, urlid, rcfile, url, user, password, driver, dir = '.', script } = flags;
  if ([file, urlid, url].filter((given) => given !== undefined).length > 1) {
    throw new Error('Name one database: a file, --urlid or --url');
  }
  if (rcfile !== undefined && !statSync(rcfile, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`There is no RC file ${resolve(rcfile)}`);
  }
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${resolve(dir)}`);
  }
  if (file !== undefined) await urlOfFile(resolve(file), false);
  // As in Database Manager, these flags alone mean an in-memory database.
  const inMemory = (file ?? urlid) === undefined && (user ?? password ?? driver) !== undefined;
  return {
    file: file && resolve(file),
    url: url ?? (inMemory ? 'jdbc:hsqldb:mem:.' : undefined),
    urlid,
    user,
    password,
    rcFile: resolve(rcfile ?? join(homedir(), 'dbmanager.rc')),
    folder: resolve(dir),
    script: script === undefined ? undefined : await readScript(resolve(dir, script)),
  };
}
