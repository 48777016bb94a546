import type { Catalog } from '../../catalog/catalog.ts';
import { tablesOf } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import { definitionScript } from '../../catalog/script/definitions.ts';
import type { RowId } from '../../storage/store.ts';
import { COMMITTED, type TableData } from '../../storage/table-data.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { Cipher } from '../cipher.ts';
import { gzipInto } from '../io/compression.ts';
import { type Sink, writeNewFile } from '../io/writable-file.ts';
import type { SideFiles } from '../side-files.ts';
import { LineWriter } from './line-writer.ts';
import { RowLines } from './row-lines.ts';

export interface ScriptPlan {
  readonly definitions: readonly string[];
  readonly tables: readonly Table[];
  readonly namesColumns?: boolean;
  /** Chooses among the rows. */
  readonly includes?: (table: Table, data: TableData, id: RowId) => boolean;
}

export interface ScriptFormat {
  readonly compressed?: boolean;
  /** An encrypted script is always compressed. */
  readonly cipher?: Cipher | null;
  readonly mode?: number;
}

/** A `whole` script stands alone, with the rows of CACHED tables in it. */
export function planScript(catalog: Catalog, sideFiles: SideFiles, whole: boolean): ScriptPlan {
  const tables = [...catalog.schemas.values()].flatMap(tablesOf);
  return {
    definitions: definitionScript(catalog, sideFiles.scriptHooks(whole)),
    tables: tables.filter(
      (table) => table.storage !== 'TEMPORARY' && sideFiles.scriptsRows(table, whole),
    ),
  };
}

/** Writes and syncs a new file. No transaction may have changes. */
export function writeScript(
  path: string,
  plan: ScriptPlan,
  sideFiles: SideFiles,
  { compressed, cipher, mode }: ScriptFormat = {},
): void {
  const fill = (file: Sink): void => {
    const inner = cipher ? cipher.encryptInto(file) : file;
    const sink = cipher || compressed ? gzipInto(inner) : inner;
    const writer = new LineWriter(sideFiles.lobs, (lines) => sink.write(lines));
    for (const line of plan.definitions) writer.line(line);
    writeTables(writer, plan);
    writer.flush();
    sink.end();
  };
  writeNewFile(path, fill, mode);
}

function writeTables(writer: LineWriter, { tables, namesColumns, includes }: ScriptPlan): void {
  let schema;
  for (const table of tables) {
    const lines = new RowLines(table, namesColumns);
    for (const data of table.history ? [table.history, table.data] : [table.data]) {
      const readers = lines.readersOf(data.store);
      const cursor = data.store.scan(true);
      for (
        let count = data.next(cursor, COMMITTED);
        count > 0;
        count = data.next(cursor, COMMITTED)
      ) {
        if (table.schema !== schema)
          writer.line(`SET SCHEMA ${spellIdentifier(table.schema.name)}`);
        schema = table.schema;
        for (let index = 0; index < count; index++) {
          const id = cursor.ids[index];
          if (!includes || includes(table, data, id)) lines.insert(writer, readers, id);
        }
      }
    }
  }
}
