// Copies what can be read of CACHED tables into fresh stores, through every check of a script's rows.
import type { Table } from '../../catalog/objects.ts';
import type { RowId } from '../../storage/store.ts';
import type { LobNumbers } from '../../types/binary/values.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { absoluteExact, powerOfTen } from '../../types/exact.ts';
import { formatValue } from '../../types/format.ts';
import { fieldsOf } from '../../types/interval.ts';
import { parseDate, parseInterval, parseTime, parseTimestamp } from '../../types/parse-time.ts';
import { type SqlType, isBit, isDateTime, isDecimal, isLob } from '../../types/sql-type.ts';
import type { Exact, Value } from '../../types/value.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { TableLoader } from '../load/table-loader.ts';
import { StoredLob } from '../lobs/stored-lob.ts';
import type { SideFilesHome } from '../side-files.ts';
import { Damage } from './data-file.ts';
import { RowFinder, sweep } from './row-finder.ts';
import type { StoredRows } from './stored-rows.ts';

/** A table that has no rows yet, and those that the script gives it. */
export interface Wreck {
  readonly table: Table;
  readonly rows: StoredRows;
}

const UUID_BYTES = 16;

function readMoment(text: string, { kind }: SqlType): void {
  (kind === 'DATE' ? parseDate : kind.startsWith('TIMESTAMP') ? parseTimestamp : parseTime)(text);
}

/** Whether a script could hold a value that its bytes allow. */
function fits(value: Value, type: SqlType, enforcesSize: boolean): boolean {
  const { kind, precision, element } = type;
  if (value === null || kind === 'OTHER') return true;
  if (isLob(type))
    return value instanceof StoredLob && value.id > 0 && Number.isSafeInteger(value.id);
  if (Array.isArray(value)) {
    return (
      value.length <= precision &&
      value.every((each) => element && fits(each, element, enforcesSize))
    );
  }
  if (typeof value === 'string' || value instanceof Uint8Array) {
    if (kind === 'UUID') return value.length === UUID_BYTES;
    return value.length <= precision || (!enforcesSize && !isBit(type));
  }
  if (kind === 'INTERVAL')
    return attempt(() => parseInterval(formatValue(value, type), fieldsOf(type), precision));
  if (isDateTime(type)) return attempt(() => readMoment(formatValue(value, type), type));
  if (kind === 'TINYINT') return value === ((value as number) << 24) >> 24;
  return !isDecimal(type) || !enforcesSize || absoluteExact(value as Exact) < powerOfTen(precision);
}

function gather(table: Table, finder: RowFinder, home: SideFilesHome, lobs: LobNumbers): void {
  const { catalog, widths, onDamage } = home;
  const { file, records, count } = finder.rows;
  const loader = new TableLoader(table, catalog.rules, lobs);
  const enforcesSize = catalog.settings.flag('sql.enforce_size');
  const report = ({ place, problem }: Damage): void => onDamage?.(place, problem);
  let saved = 0;
  const save = (id: RowId): void => {
    try {
      const row = records.read(id);
      widths?.measure(table, row);
      const misfit = table.columns.find(({ type }, at) => !fits(row[at], type, enforcesSize));
      if (misfit) fail('22000', `Its ${misfit.name} is no ${typeName(misfit.type)}`);
      loader.insert(row);
      saved++;
    } catch (error) {
      report(
        error instanceof Damage ? error : records.damage(id, `was left out. ${messageOf(error)}`),
      );
    }
  };
  finder.linked.forEach(save);
  const linked = saved;
  finder.stray.forEach(save);
  for (const id of Float64Array.from(finder.holes).sort()) {
    report(
      records.damage(
        id,
        finder.has(id) ? 'is not linked as its index says' : 'is not where its index says',
      ),
    );
  }
  if (saved > linked) {
    const caution =
      'Check them: some may have been deleted before, or be of a table of the same shape';
    onDamage?.(
      file.name,
      `${saved - linked} rows of ${table.name} were found outside its indexes. ${caution}`,
    );
  }
  if (count !== undefined && saved !== count) {
    onDamage?.(file.name, `${table.name} should have ${count} rows, and ${saved} were saved`);
  }
}

export function salvageRows(wrecks: readonly Wreck[], home: SideFilesHome, lobs: LobNumbers): void {
  const finders = wrecks.map(({ rows }) => new RowFinder(rows));
  sweep(wrecks[0].rows.file, finders);
  wrecks.forEach(({ table }, at) => gather(table, finders[at], home, lobs));
}
