import { fail } from '../../../types/errors.ts';
import type { TableDefinition } from '../../introspection.ts';
import { columnNamed, type TableChange } from '../ddl.ts';
import { piecesOf, unquoted } from '../tokens.ts';
import { SPELLING } from './spelling.ts';

export interface Reshaped {
  /** Its columns still have their present names. */
  readonly definition: TableDefinition;
  /** Present names by new name. SQLite's own renaming mends the triggers and views that use them. */
  readonly renamed: ReadonlyMap<string, string>;
  /** The columns whose values stay. */
  readonly kept: readonly string[];
}

function withPresentNames(sql: string, renamed: ReadonlyMap<string, string>): string {
  return piecesOf(sql, 'sqlite').reduceRight((text, piece) => {
    const present = piece.text[0] === "'" ? undefined : renamed.get(unquoted(piece.text));
    return present
      ? text.slice(0, piece.start) + SPELLING.quoteName(present) + text.slice(piece.end)
      : text;
  }, sql);
}

/** What a table is after some changes. */
export function reshape(present: TableDefinition, changes: readonly TableChange[]): Reshaped {
  let { columns, keys, foreignKeys, indexes, checks, comment } = present;
  let kept = columns.map(({ name }) => name);
  const renamed = new Map<string, string>();
  const own = <Part extends { columns: readonly string[] }>(part: Part): Part => ({
    ...part,
    columns: part.columns.map((name) => renamed.get(name) ?? name),
  });
  for (const change of changes) {
    const name = 'name' in change ? change.name : '';
    const isOther = (part: { name: string }): boolean => part.name !== name;
    const staysWhole = (part: { columns: readonly string[] }): boolean =>
      !part.columns.includes(name);
    switch (change.kind) {
      case 'add-column':
        columns = [...columns, change.column];
        break;
      case 'alter-column':
        columnNamed(present, name);
        columns = columns.map((column) => (isOther(column) ? column : { ...change.column, name }));
        if (change.column.name !== name) renamed.set(change.column.name, name);
        break;
      case 'drop-column':
        if (![...keys, ...foreignKeys, ...indexes].every(staysWhole)) {
          fail('42502', `A key or an index uses the column ${name}. Drop that first.`);
        }
        columns = columns.filter(isOther);
        kept = kept.filter((other) => other !== name);
        break;
      case 'add-key':
        keys = [...keys, own(change.key)];
        break;
      case 'add-foreign-key':
        foreignKeys = [...foreignKeys, own(change.foreignKey)];
        break;
      case 'add-check':
        checks = [
          ...checks,
          { ...change.check, condition: withPresentNames(change.check.condition, renamed) },
        ];
        break;
      case 'drop-constraint': {
        const key = keys.find((each) => !isOther(each));
        indexes = indexes.filter(
          (index) => !index.implied || index.columns.join() !== key?.columns.join(),
        );
        [keys, foreignKeys, checks] = [
          keys.filter(isOther),
          foreignKeys.filter(isOther),
          checks.filter(isOther),
        ];
        break;
      }
      case 'add-index':
        indexes = [...indexes, own(change.index)];
        break;
      case 'drop-index':
        indexes = indexes.filter(isOther);
        break;
      case 'comment':
        comment = change.comment;
        break;
      case 'rename':
        break;
    }
  }
  kept = kept.filter((name) =>
    columns.some((each) => each.name === name && each.generated !== 'computed'),
  );
  return {
    definition: { ...present, columns, keys, foreignKeys, indexes, checks, comment },
    renamed,
    kept,
  };
}
