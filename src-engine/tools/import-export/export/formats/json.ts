import { UniqueNames } from '../../../../syntax/unique-names.ts';
import type { Row } from '../../../../types/value.ts';
import { exportJson } from '../spelling.ts';
import { type Heading, type Writer, type WriterContext } from '../writer.ts';

function recordWriter({ columns }: Heading): (row: Row) => string {
  const names = new UniqueNames();
  const keys = columns.map(({ label }) => JSON.stringify(names.take(label)));
  return (row) =>
    `{${columns.map(({ type }, at) => `${keys[at]}:${exportJson(row[at], type)}`).join(',')}}`;
}

/** An array of objects. Several tables are an object of such arrays. */
export function jsonWriter({ write, isCollection }: WriterContext): Writer {
  let tables = 0;
  if (isCollection) write('{');
  return {
    table(heading) {
      const record = recordWriter(heading);
      let rows = 0;
      write(isCollection ? `${tables++ > 0 ? ',' : ''}\n${JSON.stringify(heading.name)}: [` : '[');
      return {
        row: (row) => write(`${rows++ > 0 ? ',' : ''}\n  ${record(row)}`),
        end: () => write(rows > 0 ? '\n]' : ']'),
      };
    },
    end: () => write(isCollection ? '\n}\n' : '\n'),
  };
}

export function jsonLinesWriter({ write }: WriterContext): Writer {
  return {
    table(heading) {
      const record = recordWriter(heading);
      return { row: (row) => write(`${record(row)}\n`) };
    },
  };
}
