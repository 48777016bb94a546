import type { Writer, WriterContext } from '../writer.ts';

/** One INSERT for each row, in the SQL of the database that the rows come from. */
export function sqlWriter({ write, dialect }: WriterContext): Writer {
  return {
    table({ name, sqlName = dialect.spellName(name), columns }) {
      const given = [...columns.entries()].filter(([, { generated }]) => generated !== 'computed');
      const names = given.map(([, { label }]) => dialect.spellName(label)).join(', ');
      const overriding = columns.some(({ generated }) => generated === 'always');
      const start = `INSERT INTO ${sqlName} (${names}) ${overriding ? 'OVERRIDING SYSTEM VALUE ' : ''}VALUES`;
      return {
        row: (row) =>
          write(
            `${start} (${given.map(([at, { type }]) => dialect.literal(row[at], type)).join(', ')});\n`,
          ),
      };
    },
  };
}
