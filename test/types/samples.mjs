// Types, and edge values of each, for comparing the type system with real HSQLDB.
import { converter } from '../../src-engine/types/cast.ts';
import { declareType, intervalType } from '../../src-engine/types/declare.ts';
import { DEFAULT_RULES } from '../../src-engine/types/environment.ts';
import { fromJavaScript } from '../../src-engine/types/javascript.ts';
import { arrayOf } from '../../src-engine/types/sql-type.ts';

const TEXTS = [
  [
    '',
    'a',
    'a ',
    'A',
    'ab',
    'a\t',
    ' 1 ',
    '1',
    '0',
    '-1.5',
    '1e2',
    '- 2',
    '.5',
    '5.',
    '1e',
    'NaN',
    '0a',
  ],
  [
    'true',
    ' False ',
    'unknown',
    '101',
    '300',
    '1-2',
    '1 02',
    '1:02',
    '-1:02:03.5',
    '99999999999',
    '1k',
  ],
  [
    '2020-02-29',
    '2021-02-29',
    '2020-1-2',
    '2020-02-29 ',
    '10:20:30',
    '24:00:00',
    '10:20:30.5+2:00',
  ],
  ['2020-02-29 10:20:30', '2020-02-29 10:20:30.123456789-8:00', '2020-02-29 10:20', '1582-10-10'],
  ["DATE '2020-01-02'", "INTERVAL '3' DAY", '00112233-4455-6677-8899-aabbccddeeff'],
].flat();
const BYTES = [
  '',
  '00',
  '0a',
  '0a00',
  '80',
  'ff01',
  '0a0b0c0d0e',
  '00112233445566778899aabbccddeeff',
];
const TIMES = ['0:00:00', '10:20:30.123456789', '23:59:59.999', '10:20:30+5:30', '1:00:00-8:00'];
const TIMESTAMPS = [
  [
    '0001-01-01 00:00:00',
    '1500-02-28 12:00:00',
    '1582-10-04 23:59:59.5',
    '1969-12-31 23:59:59.999',
  ],
  ['2020-01-31 10:20:30.123456789', '2020-02-29 00:00:00', '2020-02-29 10:20:30+5:30'],
  ['2021-03-01 01:00:00-8:00', '9999-12-31 23:59:59.999999999'],
].flat();

/** Each type with texts that are cast to it. Those that do not fit are left out. */
export const SAMPLES = {
  BOOLEAN: ['true', 'false'],
  TINYINT: ['0', '1', '-128', '127'],
  SMALLINT: ['0', '-1', '7', '-32768', '32767'],
  INTEGER: ['0', '1', '-1', '3', '100', '-2147483648', '2147483647'],
  BIGINT: [
    '0',
    '-1',
    '2',
    '4294967296',
    '9007199254740993',
    '-9223372036854775807',
    '9223372036854775807',
  ],
  'DECIMAL(3)': ['0', '1', '999', '-999'],
  'DECIMAL(5,2)': ['0', '1', '0.5', '-1.5', '2.55', '-0.01', '999.99', '127.5'],
  'NUMERIC(4,4)': ['0', '0.0005', '-0.9999', '0.125'],
  'DECIMAL(30,10)': [
    '1',
    '-2.5',
    '2147483647.5',
    '0.0000000001',
    '99999999999999999999.9999999999',
  ],
  DOUBLE: [
    '0',
    '1',
    '-1.5',
    '2.5',
    '0.1',
    '1e-5',
    '1e7',
    '123456.789',
    '2147483648',
    '1e19',
    '1e300',
  ],
  'CHARACTER(4)': TEXTS,
  'VARCHAR(3)': TEXTS,
  'VARCHAR(40)': TEXTS,
  'VARCHAR_IGNORECASE(5)': ['a', 'A ', 'b', 'AB', '_', 'é', 'É'],
  'CLOB(40)': TEXTS,
  'BINARY(2)': BYTES,
  'VARBINARY(1)': BYTES,
  'VARBINARY(16)': BYTES,
  'BLOB(16)': BYTES,
  UUID: [BYTES.at(-1), 'ff112233445566778899aabbccddee00'],
  BIT: ['0', '1'],
  'BIT(10)': ['1', '0000101', '1111111101'],
  'BIT VARYING(8)': ['', '1', '10', '00001010', '11111111'],
  DATE: [
    '0001-01-01',
    '1582-10-04',
    '1582-10-15',
    '1970-01-01',
    '2020-01-31',
    '2020-02-29',
    '9999-12-31',
  ],
  TIME: TIMES,
  'TIME(9)': TIMES,
  'TIME(3) WITH TIME ZONE': TIMES,
  'TIMESTAMP(0)': TIMESTAMPS,
  TIMESTAMP: TIMESTAMPS,
  'TIMESTAMP(9)': TIMESTAMPS,
  'TIMESTAMP(2) WITH TIME ZONE': TIMESTAMPS,
  'INTERVAL YEAR': ['0', '1', '-4', '99'],
  'INTERVAL YEAR(4) TO MONTH': ['1-1', '-0-11', '500-0'],
  'INTERVAL MONTH(3)': ['1', '-13', '12', '999'],
  'INTERVAL DAY': ['0', '1', '-30', '99'],
  'INTERVAL DAY(5) TO MINUTE': ['1 2:03', '-0 0:01', '99999 23:59'],
  'INTERVAL DAY TO SECOND': ['1 0:00:00', '-1 2:03:04.5', '0 0:00:00.000001'],
  'INTERVAL HOUR(3)': ['1', '-25', '24', '999'],
  'INTERVAL MINUTE TO SECOND(2)': ['1:30.25', '-99:59'],
  'INTERVAL SECOND(12,9)': ['1.000000001', '-86400', '999999999.5'],
  'INTEGER ARRAY': [[], ['1'], ['1', null], ['1', '2', '300']],
  'DECIMAL(3,1) ARRAY[2]': [['1'], ['1.5', '2']],
  'VARCHAR(3) ARRAY': [['1'], ['a', null, "'"]],
};

export function typeOf(definition, rules = DEFAULT_RULES) {
  const array = /^(.*) ARRAY(?:\[(\d+)\])?$/.exec(definition);
  if (array) return arrayOf(typeOf(array[1], rules), array[2] && Number(array[2]));
  const name = definition.replace(/\(.*?\)/g, '');
  const sizes = (pattern) => pattern.exec(definition)?.[1].split(',').map(Number) ?? [];
  const [, from, to = from] = /^INTERVAL (\w+)(?: TO (\w+))?$/.exec(name) ?? [];
  const [precision, scale] = sizes(/^(?:(?! TO )[^(])*\((.*?)\)/);
  if (!from) return declareType(name, { precision, scale }, rules, 'column');
  return intervalType({ from, to }, precision, scale ?? sizes(/TO SECOND\((\d)\)/)[0]);
}

/** The value that storing `input` in a column of the type gives. */
export function stored(input, type, environment) {
  const value = fromJavaScript(type, environment)(input);
  return converter(type, type, 'assign', environment)?.(value) ?? value;
}

export function environmentWith(rules = {}, zoneOffset = () => 0) {
  return {
    rules: { ...DEFAULT_RULES, ...rules },
    zoneOffset,
    statementTime: () => Date.now() * 1000,
  };
}
