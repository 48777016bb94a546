import type { ReactNode } from 'react';
import type { ReadOptions } from '../../../electron/workbench/tools-api.ts';
import { Field, Select } from '../../controls/controls.tsx';

type Choice = readonly [value: string | number | boolean, words: string];

interface Setting {
  readonly name: keyof ReadOptions;
  readonly label: string;
  readonly choices: readonly Choice[];
  /** The formats that it is for, if not all. */
  readonly formats?: RegExp;
}

const DELIMITED = /sv$/;
const plain = (...values: (string | number)[]): Choice[] =>
  values.map((value) => [value, `${value}`]);
const ENCODINGS =
  `UTF-8 UTF-16LE UTF-16BE windows-1252 windows-1250 windows-1251 windows-1253 windows-1254
  ISO-8859-2 ISO-8859-15 KOI8-R IBM850 macintosh Shift_JIS GB18030 Big5 EUC-KR`.split(/\s+/);
const COUNTS = plain(...Array.from({ length: 21 }, (_, count) => count));
const YES_NO: readonly Choice[] = [
  [true, 'Yes'],
  [false, 'No'],
];

const SETTINGS: readonly Setting[] = [
  {
    name: 'format',
    label: 'Format',
    choices: [
      ['csv', 'CSV'],
      ['tsv', 'TSV'],
      ['dsv', 'DSV'],
      ['json', 'JSON'],
      ['jsonl', 'JSON Lines'],
      ['xlsx', 'Excel'],
    ],
  },
  { name: 'encoding', label: 'Encoding', choices: plain(...ENCODINGS), formats: /sv$|json/ },
  {
    name: 'separator',
    label: 'Separator',
    choices: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Pipe'],
      [' ', 'Space'],
    ],
    formats: DELIMITED,
  },
  {
    name: 'quote',
    label: 'Quotes',
    choices: [
      ['"', 'Double'],
      ["'", 'Single'],
      ['', 'None'],
    ],
    formats: DELIMITED,
  },
  {
    name: 'escape',
    label: 'Quote in quotes',
    choices: [
      ['double', 'Doubled'],
      ['backslash', 'After \\'],
    ],
    formats: DELIMITED,
  },
  {
    name: 'lineEnd',
    label: 'Line ends',
    choices: [
      ['lf', 'LF'],
      ['crlf', 'CRLF'],
      ['cr', 'CR'],
    ],
    formats: DELIMITED,
  },
  { name: 'header', label: 'Has a header', choices: YES_NO },
  { name: 'skipRows', label: 'Rows above it', choices: COUNTS },
  { name: 'skipLast', label: 'Rows below the data', choices: COUNTS },
  {
    name: 'keepEmptyRows',
    label: 'Empty rows',
    choices: [
      [false, 'Skip'],
      [true, 'Keep'],
    ],
  },
  {
    name: 'padRows',
    label: 'Short rows',
    choices: [
      [false, 'Refuse'],
      [true, 'Fill with NULL'],
    ],
    formats: DELIMITED,
  },
  {
    name: 'decimal',
    label: 'Decimal mark',
    choices: [
      ['.', 'Point'],
      [',', 'Comma'],
    ],
  },
  {
    name: 'thousands',
    label: 'Thousands',
    choices: [
      [',', 'Comma'],
      ['.', 'Point'],
      [' ', 'Space'],
      ["'", 'Apostrophe'],
      ['', 'None'],
    ],
  },
  {
    name: 'dateOrder',
    label: 'Dates',
    choices: [
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
      ['ymd', 'Year first'],
    ],
  },
];

interface Props {
  readonly chosen: ReadOptions;
  readonly found: ReadOptions;
  readonly sheets: readonly string[];
  readonly onChange: (changes: ReadOptions) => void;
}

/** How the file is read. Each control starts on what was found in the file. */
export function ReadingFields({ chosen, found, sheets, onChange }: Props): ReactNode {
  const format = chosen.format ?? found.format ?? 'csv';
  const sheet: Setting[] =
    sheets.length > 1 ? [{ name: 'sheet', label: 'Sheet', choices: plain(...sheets) }] : [];
  const settings = [...sheet, ...SETTINGS].filter(({ formats }) => formats?.test(format) ?? true);
  return (
    <div className="tool-fields">
      {settings.map(({ name, label, choices }) => {
        const words = choices.find(([value]) => value === found[name])?.[1] ?? found[name];
        const isFound = chosen[name] === undefined && words !== undefined;
        return (
          <Field key={name} label={label}>
            <Select
              value={`${choices.findIndex(([value]) => value === chosen[name])}`}
              options={[
                ['-1', isFound ? `Auto: ${String(words)}` : 'Auto'],
                ...choices.map(([, text], place) => [`${place}`, text] as const),
              ]}
              onChange={(place) => onChange({ [name]: choices[Number(place)]?.[0] })}
            />
          </Field>
        );
      })}
    </div>
  );
}
