// PERFORM IMPORT SCRIPT: adds the rows of an exported script to a database that is idle.
import type { Table } from '../../catalog/objects.ts';
import { isSystemSchema } from '../../catalog/system-names.ts';
import type { Context } from '../../executor/context.ts';
import { COMMITTED } from '../../storage/table-data.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { StatementOf } from '../../syntax/tree/statement.ts';
import { fail } from '../../types/errors.ts';
import { formatLiteral } from '../../types/format.ts';
import type { Row } from '../../types/value.ts';
import { messageOf } from '../io/disk.ts';
import { chunksOf, closing, openFile } from '../io/readable-file.ts';
import { writeNewFile } from '../io/writable-file.ts';
import { RowParser, schemaNamedBy } from '../load/row-parser.ts';
import { TableLoader, isPastRow } from '../load/table-loader.ts';
import { asEscapedText, escapeText } from './escapes.ts';
import { Lines } from './lines.ts';
import type { LobIds } from './literal-reader.ts';

/** As in the names of backups and reject files: 20240131T235959, in the machine's zone. */
export function fileNameStamp(now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace(/[-:]/g, '');
}

/** Names one version of a row: its key, and when it began. */
function versionOf({ table, identifying, types }: TableLoader, row: Row): string {
  const start = table.columns.findIndex((column) => column === table.systemPeriod?.from);
  return [...identifying, start].map((column) => formatLiteral(row[column], types[column])).join();
}

class Importer {
  epoch = 0;
  schema: string;
  readonly #context: Context;
  readonly #lobs: LobIds;
  readonly #loaders = new Map<Table, TableLoader>();
  /** For each version that a table holds, whether it is past. */
  readonly #versions = new Map<TableLoader, Map<string, boolean>>();
  /** Kept only for a dry run. */
  readonly undo: (() => void)[] | null;

  constructor(context: Context, lobs: LobIds, isDryRun: boolean) {
    this.#context = context;
    this.#lobs = lobs;
    this.schema = context.state.schema.name;
    this.undo = isDryRun ? [] : null;
  }

  loaderFor(name: string, schema = this.schema): TableLoader {
    const table = this.#context.catalog.schemas.get(schema)?.relations.get(name);
    if (table?.kind !== 'table' || isSystemSchema(table.schema) || table.storage === 'TEMPORARY') {
      fail('42501', `There is no table ${name} in the schema ${schema} to import into`);
    }
    if (table.readOnly || (table.storage === 'TEXT' && !table.source?.writable))
      fail('S1000', `The table ${name} is read-only`);
    const loader =
      this.#loaders.get(table) ?? new TableLoader(table, this.#context.rules, this.#lobs);
    this.#loaders.set(table, loader);
    return loader;
  }

  insert(loader: TableLoader, row: Row): void {
    loader.insert(row);
    this.undo?.push(() => loader.retract(row));
  }

  /** Passes over a version that is known, and ends a current one that the script has as past. */
  merge(loader: TableLoader, row: Row): void {
    const versions = this.#versionsOf(loader);
    const version = versionOf(loader, row);
    const [wasPast, isPast] = [versions.get(version), isPastRow(loader.table, row)];
    if (wasPast === true || wasPast === isPast) return;
    const ended = wasPast === false ? loader.remove(row) : undefined;
    if (ended) this.undo?.push(() => loader.insert(ended));
    this.insert(loader, row);
    versions.set(version, isPast);
  }

  #versionsOf(loader: TableLoader): Map<string, boolean> {
    const known = this.#versions.get(loader);
    if (known) return known;
    const { data, history, name } = loader.table;
    if (!history) fail('42518', `The table ${name} is not system-versioned`);
    const versions = new Map<string, boolean>();
    for (const row of data.rows(COMMITTED)) versions.set(versionOf(loader, row), false);
    for (const row of history.rows(COMMITTED)) versions.set(versionOf(loader, row), true);
    this.#versions.set(loader, versions);
    return versions;
  }
}

/** The rows reach no log: the caller takes a checkpoint, even after a failure. */
export function importScript(
  context: Context,
  { path, versioning, onError }: StatementOf<'import-script'>,
  lobs: LobIds,
): void {
  const importer = new Importer(context, lobs, onError === 'CHECK');
  const rows = new RowParser(importer, lobs);
  const rejected: string[] = [];

  function importLine(lines: Lines): void {
    if (rows.recognise(lines) && rows.head.isInsert) {
      return importer[versioning ? 'merge' : 'insert'](rows.head.loader, rows.read(lines));
    }
    importer.schema = schemaNamedBy(lines) ?? fail('S1000', 'Expected an INSERT or a SET SCHEMA');
    importer.epoch++;
  }

  try {
    closing(openFile(path), (file) => {
      for (const lines = new Lines(asEscapedText(chunksOf(file))); lines.next();) {
        try {
          importLine(lines);
        } catch (error) {
          if (onError !== 'CONTINUE')
            fail('S1000', `${path}, line ${lines.number}: ${messageOf(error)}`);
          rejected.push(
            `SET SCHEMA ${escapeText(spellIdentifier(importer.schema))}`,
            lines.head(Infinity),
          );
        }
      }
    });
  } finally {
    for (const takeBack of importer.undo?.reverse() ?? []) takeBack();
  }
  if (rejected.length === 0) return;
  writeNewFile(`${path}.${fileNameStamp()}.reject`, (sink) => {
    for (const line of rejected) sink.write(Buffer.from(`${line}\n`, 'latin1'));
  });
}
