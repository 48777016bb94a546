// The commands that begin with a backslash.
import { exportRecords } from '../dsv/export.ts';
import { importRecords } from '../dsv/import.ts';
import { Quit, refuse } from '../errors.ts';
import { OutputFile, gather, readBytes } from '../files.ts';
import { pagePart } from '../output/html.ts';
import type { Script } from '../script.ts';
import { isolation, switchConnection } from './connection.ts';
import { describeTable, listObjects } from './describe.ts';
import { runExternal } from './external.ts';

/** `argument` is all that follows the one blank after the command's name. */
type Handler = (script: Script, argument: string) => Promise<void> | void;

const LOG = /^(SEVERE|WARNING|INFO|FINE(?:R|ST)?)\s+(.*\S)/is;

function bare(handler: (script: Script) => Promise<void> | void): Handler {
  return (script, argument) =>
    argument.trim() ? refuse('surplus', argument.trim()) : handler(script);
}

function help(key: string): Handler {
  return ({ printer }) => printer.notify(key);
}

/** Undefined when nothing is given. As in SqlTool, all but "true" is false. */
function flagIn(argument: string): boolean | undefined {
  return argument.trim() ? argument.trim().toLowerCase() === 'true' : undefined;
}

function print(style: { raw?: boolean; endsLine?: boolean }): Handler {
  return ({ printer }, text) => printer.print(text, style);
}

const html: Handler = ({ printer }, argument) => {
  printer.html = flagIn(argument) ?? !printer.html;
  return printer.notify('setting.html', printer.html);
};

async function closeReport({ session, printer }: Script, withBottom: boolean): Promise<void> {
  if (!printer.report) return printer.warn('report.none');
  printer.closeReport(withBottom && printer.html ? await pagePart('bottom', session) : '');
}

const openReport: Handler = async (script, argument) => {
  const { session, printer } = script;
  if (!argument.trim()) return closeReport(script, false);
  const top = printer.html ? await pagePart('top', session) : '';
  printer.closeReport();
  printer.report = new OutputFile(script.locate(argument), 'append', session.encoding);
  if (printer.report.isNew) printer.report.write(top);
};

const COMMANDS = new Map<string, Handler>(
  Object.entries({
    '?': help('help.special'),
    'd?': help('help.describe'),
    'l?': help('help.log'),
    ...Object.fromEntries(['m?', 'mq?', 'x?', 'xq?'].map((name) => [name, help('help.dsv')])),
    q(_script, message) {
      throw new Quit(message.trim());
    },
    p: print({}),
    pn: print({ endsLine: false }),
    pr: print({ raw: true }),
    pnr: print({ raw: true, endsLine: false }),
    prn: print({ raw: true, endsLine: false }),
    async l({ session, printer }, argument) {
      const [, level, message] = LOG.exec(argument.trim()) ?? refuse('help.log');
      if (/^fine/i.test(level) && !session.options.debug) return;
      await printer.error(`${level.toUpperCase()}: ${message}`);
    },
    i: (script, name) => script.include(name.trim()),
    '!': runExternal,
    j: switchConnection,
    v: isolation,
    d: describeTable,
    '=': bare(async ({ session, printer }) => {
      await session.connection.commit();
      session.uncommitted = false;
      await printer.notify('connection.committed');
    }),
    async a({ session, printer }, argument) {
      const wanted = flagIn(argument);
      if (wanted !== undefined) await session.connection.setAutoCommit(wanted);
      session.uncommitted &&= !wanted;
      await printer.notify('setting.autoCommit', await session.connection.getAutoCommit());
    },
    c(script, argument) {
      script.continueOnError = flagIn(argument) ?? script.continueOnError;
      return script.printer.notify('setting.continue', script.continueOnError);
    },
    t({ session, printer }, argument) {
      session.reportsTimes = flagIn(argument) ?? session.reportsTimes;
      return printer.notify('setting.times', session.reportsTimes);
    },
    h: html,
    H: html,
    o: openReport,
    oc: bare((script) => closeReport(script, true)),
    b: bare(({ session }) => void (session.next.toBinary = true)),
    bp: bare(({ session }) => {
      session.next.parameter = () => session.binary ?? refuse('binary.empty');
    }),
    async bl(script, name) {
      const bytes = Buffer.concat(await gather(readBytes(script.locate(name))));
      script.session.binary = bytes;
      await script.printer.notify('binary.loaded', bytes.length);
    },
    bd(script, name) {
      const bytes = script.session.binary ?? refuse('binary.empty');
      const file = new OutputFile(script.locate(name), 'replace');
      file.writeBytes(bytes);
      file.close();
      return script.printer.notify('binary.wrote', bytes.length, file.path);
    },
    m: (script, argument) => importRecords(script, argument, false),
    mq: (script, argument) => importRecords(script, argument, true),
    x: (script, argument) => exportRecords(script, argument, false),
    xq: (script, argument) => exportRecords(script, argument, true),
  } satisfies Record<string, Handler>),
);

export async function runSpecial(script: Script, unexpanded: string): Promise<void> {
  const [, name, argument] = /^(!|\S*)\s?(.*)$/s.exec(script.variables.expand(unexpanded)) ?? [];
  const asksForHelp = argument.trim() === '?' && COMMANDS.has(`${name}?`);
  const handler = COMMANDS.get(asksForHelp ? `${name}?` : name);
  if (handler) return handler(script, argument);
  if (/^d.$/.test(name)) return listObjects(script, name[1], argument);
  refuse('special.unknown', name);
}
