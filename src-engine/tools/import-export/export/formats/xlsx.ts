import { Zip, ZipDeflate } from 'fflate';
import { UniqueNames } from '../../../../syntax/unique-names.ts';
import { isNumber } from '../../../../types/sql-type.ts';
import { exportText } from '../spelling.ts';
import { type Heading, type Writer, type WriterContext } from '../writer.ts';
import {
  HEADER_STYLE,
  LONGEST_TEXT,
  NUMBER_FORMATS,
  escapeCell,
  textCell,
  typedCell,
} from './xlsx-cells.ts';

const MOST_ROWS = 1_048_576;
const LONGEST_NAME = 31;
const LARGEST_ZIP = 2 ** 32 - 2 ** 20;
const FIRST_OWN_FORMAT = 164;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) +
    String.fromCharCode(65 + (index % 26))
  );
}

function relations(targets: readonly (readonly [kind: string, path: string])[]): string {
  const list = targets.map(
    ([kind, path], at) =>
      `<Relationship Id="r${at}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join('')}</Relationships>`;
}

function styles(): string {
  const formats = NUMBER_FORMATS.map(
    (code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`,
  );
  const style = (format: number, font: number): string =>
    `<xf numFmtId="${FIRST_OWN_FORMAT + format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const font = '<sz val="11"/><name val="Calibri"/>';
  return [
    `<styleSheet ${MAIN}><numFmts count="${formats.length}">${formats.join('')}</numFmts>`,
    `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${HEADER_STYLE + 1}">${NUMBER_FORMATS.map((_, at) => style(at, 0)).join('')}${style(1, 1)}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

/** All of a workbook but its sheets. */
function framework(names: readonly string[]): Record<string, string> {
  const paths = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const part = (path: string, kind: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT}.${kind}+xml"/>`;
  const sheets = names.map(
    (name, at) => `<sheet name="${escapeCell(name)}" sheetId="${at + 1}" r:id="r${at}"/>`,
  );
  return {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      part('workbook.xml', 'sheet.main') + part('styles.xml', 'styles'),
      ...paths.map((path) => part(path, 'worksheet')),
      '</Types>',
    ].join(''),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...paths.map((path) => ['worksheet', path] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': styles(),
  };
}

/** One part of the zip file, packed as it is written. */
class Part {
  readonly #entry: ZipDeflate;
  #pending = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

  constructor(zip: Zip, path: string) {
    zip.add((this.#entry = new ZipDeflate(path, { level: 3 })));
  }

  write(text: string, isLast = false): void {
    this.#pending += text;
    if (!isLast && this.#pending.length < 1 << 16) return;
    this.#entry.push(Buffer.from(this.#pending), isLast);
    this.#pending = '';
    if (this.#entry.size > LARGEST_ZIP)
      throw new Error('A sheet would be over 4 GB. Export as CSV');
  }
}

/** A sheet for each table. One that outgrows its sheet goes on in another. */
export function xlsxWriter({ write, note }: WriterContext): Writer {
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    if ((size += bytes.length) > LARGEST_ZIP)
      throw new Error('The workbook would be over 4 GB. Export as CSV');
    write(bytes);
  });
  const names: string[] = [];
  const unique = new UniqueNames();
  const endSheet = (sheet: Part): void => sheet.write('</sheetData></worksheet>', true);

  function startSheet({ name, columns }: Pick<Heading, 'name' | 'columns'>): Part {
    names.push(unique.take(name.replace(/[\\/?*:[\]']/g, '_') || 'Sheet', LONGEST_NAME));
    const sheet = new Part(zip, `xl/worksheets/sheet${names.length}.xml`);
    const labels = columns.map(
      ({ label }, at) => `<c r="${columnLetters(at)}1"${textCell(label, HEADER_STYLE)}`,
    );
    const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
    sheet.write(
      `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`,
    );
    sheet.write(
      `<sheetFormatPr defaultColWidth="22" defaultRowHeight="15"/><sheetData><row r="1">${labels.join('')}</row>`,
    );
    return sheet;
  }

  return {
    table(heading) {
      const letters = heading.columns.map((_, at) => columnLetters(at));
      let [sheet, number, count] = [startSheet(heading), 1, 0];
      return {
        row(row) {
          if (number === MOST_ROWS) {
            note({
              message: `${heading.name} has more rows than a sheet holds, and goes on in further sheets.`,
            });
            endSheet(sheet);
            [sheet, number] = [startSheet(heading), 1];
          }
          [number, count] = [number + 1, count + 1];
          const cells = heading.columns.map(({ type, label }, at) => {
            const value = row[at];
            if (value === null) return '';
            const typed = typedCell(value, type);
            const text = typed ? '' : exportText(value, type);
            if (text.length > LONGEST_TEXT) {
              const place = `In ${heading.name}, row ${count}, column ${label}`;
              throw new Error(
                `${place}: ${text.length} characters are more than a spreadsheet's cell holds. Export as CSV or JSON`,
              );
            }
            if (!typed && isNumber(type))
              note({
                message: `In column ${label}, numbers that a spreadsheet would change are text.`,
              });
            return `<c r="${letters[at]}${number}"${typed ?? textCell(text)}`;
          });
          sheet.write(`<row r="${number}">${cells.join('')}</row>`);
        },
        end: () => endSheet(sheet),
      };
    },
    end() {
      if (names.length === 0) endSheet(startSheet({ name: '', columns: [] }));
      for (const [path, text] of Object.entries(framework(names)))
        new Part(zip, path).write(text, true);
      zip.end();
    },
  };
}
