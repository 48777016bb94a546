import type { Table } from '../catalog/objects.ts';
import { fullName } from '../catalog/script/spelling.ts';
import { spellIdentifier } from '../syntax/identifiers.ts';
import { nullsFirstComparator } from '../types/compare.ts';
import type { SqlRules } from '../types/environment.ts';
import type { Row } from '../types/value.ts';
import { attempt } from './io/disk.ts';

/** Walks each index of a table, and answers as PERFORM CHECK does: table, index, finding. */
export function checkIndexes(table: Table, rules: Readonly<SqlRules>): Row[] {
  const { store } = table.data;
  const findings: Row[] = [[fullName(table), '', `rows ${store.size}`]];
  store.indexes.forEach((index, position) => {
    const comparators = index.columns.map((column) =>
      nullsFirstComparator(store.types[column], rules),
    );
    let [readable, unordered] = [0, 0];
    let last: Row | undefined;
    attempt(() => {
      const keyed = index.columns.length > 0 ? index.cursor() : null;
      keyed?.seek([], false, [], false, false);
      const cursor = keyed ?? store.scan(true);
      for (let count = cursor.next(); count > 0 && readable <= store.size; count = cursor.next()) {
        for (const id of cursor.ids.slice(0, count)) {
          const [before, key] = [last, index.columns.map((column) => store.column(column).get(id))];
          const orders = before
            ? comparators.map((compare, part) => compare(before[part], key[part]))
            : [];
          if ((orders.find((order) => order !== 0) ?? 0) > 0) unordered++;
          readable++;
          last = key;
        }
      }
    });
    const name = spellIdentifier(table.indexes[position].name);
    findings.push([fullName(table), name, `readable rows ${readable}`]);
    const faulty = Math.abs(store.size - readable) + unordered;
    if (faulty > 0) findings.push(['', '', `error rows ${faulty}`]);
  });
  return findings;
}
