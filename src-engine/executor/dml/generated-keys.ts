// The values of changed rows that a caller asks to have back, as JDBC's generated keys.
import { notFound } from '../../catalog/lookup.ts';
import type { Row } from '../../types/value.ts';
import { type KeyRequest, type ResultColumn, type Rows, rowsOf } from '../command.ts';
import type { Target } from './target.ts';

function indexesOf({ named, written, scan, from }: Target, request: KeyRequest): number[] {
  const { columns } = named;
  if (typeof request === 'object') {
    return request.map((key) => {
      if (typeof key === 'number') return columns[key] ? key : notFound(`column ${key + 1}`);
      const [exact, upper] = [key, key.toUpperCase()].map((wanted) =>
        columns.findIndex(({ name }) => name === wanted),
      );
      return exact >= 0 ? exact : upper >= 0 ? upper : notFound(key);
    });
  }
  const primary = written.kind === 'table' ? written.indexes[0].columns : [];
  return from.columns.flatMap(({ field }, index) => {
    const column = written.columns[scan?.fields.indexOf(field) ?? -1];
    return (request === 'primary' ? primary.includes(column) : column?.generation) ? [index] : [];
  });
}

/**
 * Gives a function that picks the wanted values from whole rows. It needs the right to read them,
 * save for what an INSERT has itself generated.
 */
export function compileKeys(
  target: Target,
  request: KeyRequest,
  onlyInserts = false,
): ((rows: readonly Row[]) => Rows) | undefined {
  if (!request) return undefined;
  const indexes = indexesOf(target, request);
  const read = indexes.filter((index) => !(onlyInserts && target.columnAt(index).generation));
  if (read.length > 0) target.authorize('SELECT', read);
  const positions = indexes.map((index) => target.positionOf(index));
  const columns = indexes.map((index): ResultColumn => {
    const { type, nullable } = target.columnAt(index);
    return { label: target.named.columns[index].name, type, nullable };
  });
  return (rows) =>
    rowsOf(
      columns,
      columns.length > 0 ? rows.map((row) => positions.map((position) => row[position])) : [],
    );
}
