import { posix } from 'node:path';
import { type CellFormat, cellFormat } from './cell-formats.ts';
import type { Parts } from './parts.ts';

export interface Workbook {
  readonly sheets: readonly { name: string; path: string; hidden: boolean }[];
  /** The texts that cells refer to by number. */
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly CellFormat[];
  /** True when dates count from 1904, as in old Mac workbooks. */
  readonly from1904: boolean;
}

/** Characters that XML cannot hold are written as `_x000D_`. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function relationsOf(parts: Parts, owner: string): { id: string; kind: string; path: string }[] {
  const relations: ReturnType<typeof relationsOf> = [];
  const folder = posix.dirname(owner);
  parts.read(posix.join(folder, '_rels', `${posix.basename(owner)}.rels`), {
    open(name, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      const path = posix.resolve('/', folder, target).slice(1);
      relations.push({ id, kind: posix.basename(type), path });
    },
  });
  return relations;
}

function readStrings(parts: Parts, path: string): string[] {
  const strings: string[] = [];
  let [joined, isPhonetic] = ['', false];
  parts.read(path, {
    open: (name) => (isPhonetic ||= name === 'rPh'),
    close(name, text) {
      if (name === 't' && !isPhonetic) joined += text;
      if (name === 'rPh') isPhonetic = false;
      if (name !== 'si') return;
      strings.push(unescapeCell(joined));
      joined = '';
    },
  });
  return strings;
}

function readFormats(parts: Parts, path: string): CellFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: CellFormat[] = [];
  let list = '';
  parts.read(path, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(id, formatCode);
      else if (name === 'xf' && list === 'cellXfs') formats.push(cellFormat(id, codes.get(id)));
    },
    close: (name) => (list = name === list ? '' : list),
  });
  return formats;
}

export function readWorkbook(parts: Parts): Workbook {
  const roots = parts.has('_rels/.rels') ? relationsOf(parts, '') : [];
  const main = roots.find(({ kind }) => kind === 'officeDocument')?.path;
  if (!main || !/workbook\d*\.xml$/i.test(main)) {
    throw new Error(
      'This zip file is not an xlsx workbook. Unpack it, or save it as .xlsx or .csv',
    );
  }
  const relations = relationsOf(parts, main);
  const sheets: Workbook['sheets'][number][] = [];
  let from1904 = false;
  parts.read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const path = relations.find((found) => found.id === id && found.kind === 'worksheet')?.path;
      const hidden = /hidden/i.test(attributes.state ?? '');
      if (path) sheets.push({ name: unescapeCell(attributes.name ?? ''), path, hidden });
    },
  });
  if (sheets.length === 0) throw new Error('The workbook has no sheet');
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (kind) => relations.find((found) => found.kind === kind && parts.has(found.path))?.path,
  );
  return {
    sheets,
    strings: strings ? readStrings(parts, strings) : [],
    formats: styles ? readFormats(parts, styles) : [],
    from1904,
  };
}
