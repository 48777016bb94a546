// The top of a file: its target table, and the columns that its fields go to.
import type { Connection } from '../../../client/connection.ts';
import { refuse } from '../errors.ts';
import type { Variables } from '../pl/variables.ts';
import { type TextRecord, splitFields } from './records.ts';
import { skippedColumns } from './settings.ts';
import { fieldReader } from './values.ts';

const PLAIN_NAME = /^(?:(?:[\p{L}_][\p{L}\p{N}_$]*|"(?:[^"]|"")+")(?:\.(?!$)|$))+$/u;

export interface Header extends TextRecord {
  readonly table: string | undefined;
}

export interface TargetColumn {
  readonly name: string;
  /** Its parameter, from the fields of a record. */
  read(fields: readonly string[]): unknown;
}

export interface Target {
  readonly insert: string;
  readonly fieldCount: number;
  readonly columns: readonly TargetColumn[];
}

/** Reads up to and with the header. A table that is already known wins over `targettable=`. */
export async function readHeader(
  next: () => Promise<TextRecord | null>,
  knownTable: string | undefined,
  fileTable: string,
): Promise<Header> {
  let table = knownTable;
  let record = (await next()) ?? refuse('dsv.noHeader');
  for (let named; (named = /^\s*targettable\s*=(.*)$/s.exec(record.text));) {
    table ??= named[1].trim();
    record = (await next()) ?? refuse('dsv.noHeader');
  }
  if (!/^\s*headerswitch\s*\{\s*$/.test(record.text)) return { ...record, table };
  const wanted = (table ?? fileTable).toLowerCase();
  let chosen: Header | undefined;
  while ((record = (await next()) ?? refuse('dsv.switchUnclosed')).text.trim() !== '}') {
    const [, name, text] =
      /^([^:]+):(.*)$/s.exec(record.text) ?? refuse('dsv.switchLine', record.line);
    if ([wanted, '*'].includes(name.trim().toLowerCase())) chosen ??= { ...record, text, table };
  }
  return chosen ?? refuse('dsv.switchUnmatched', table ?? fileTable);
}

function constantsOf(variables: Variables, splitter: RegExp): [string, string][] {
  const list = splitFields(variables.get('*DSV_CONST_COLS') ?? '', splitter, false) ?? [];
  return list
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const [, name, text] =
        /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(entry) ?? refuse('dsv.badConstant', entry);
      return [name, text];
    });
}

/** Names from the file are only looked up among the table's columns: they never become SQL. */
export async function findTarget(
  connection: Connection,
  variables: Variables,
  table: string,
  header: readonly string[],
  splitter: RegExp,
): Promise<Target> {
  const { dialect } = connection;
  const tableSql = PLAIN_NAME.test(table) ? table : dialect.quoteName(table);
  const probe = await connection.query(`SELECT * FROM ${tableSql} WHERE 1 = 2`);
  await probe.close();

  function column(given: string, fieldOf: (fields: readonly string[]) => string): TargetColumn {
    const bare = given.replace(/^"(.*)"$/s, '$1');
    const { label, type } =
      probe.columns.find((each) => each.label === bare) ??
      probe.columns.find((each) => each.label.toLowerCase() === bare.toLowerCase()) ??
      refuse('dsv.unknownColumn', table, given, header.length === 1 ? '' : null);
    const read = fieldReader(type, variables);
    return { name: label, read: (fields) => read(fieldOf(fields)) };
  }

  const names = header.map((name) => name.trim());
  const skipped = skippedColumns(variables, splitter);
  const unknown = skipped.filter((name) => !names.some((each) => each.toLowerCase() === name));
  if (unknown.length > 0) refuse('dsv.skipUnknown', unknown.join(', '));
  const constants = constantsOf(variables, splitter).map(([name, field]) =>
    column(name, () => field),
  );
  const fromFile = names.flatMap((name, index) => {
    if (name === '-' || skipped.includes(name.toLowerCase())) return [];
    const found = column(name || refuse('dsv.unnamedColumn', index + 1), (fields) => fields[index]);
    return constants.some((constant) => constant.name === found.name) ? [] : found;
  });
  const columns = [...fromFile, ...constants];
  if (columns.length === 0) refuse('dsv.noColumns');
  const quoted = columns.map(({ name }) => dialect.quoteName(name));
  const repeated = quoted.find((name, index) => quoted.indexOf(name) < index);
  if (repeated) refuse('dsv.repeatedColumn', repeated);
  const insert = `INSERT INTO ${tableSql} (${quoted.join(', ')}) VALUES (${quoted.map(() => '?').join(', ')})`;
  return { insert, fieldCount: header.length, columns };
}
