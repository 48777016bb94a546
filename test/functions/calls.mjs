// Seeded random calls of the built-in functions, over a table with a column of each type.
import fc from 'fast-check';

/** Each column's type and values. */
const COLUMNS = {
  s1: ['VARCHAR(20)', "'' | ' a b ' | 'banana' | 'Éaß€' | 'xxAxx' | 'a'"],
  s2: ['CHAR(3)', "'a' | 'ana' | ' ' | 'x' | 'Bb' | 'n'"],
  s3: ['VARCHAR(5)', "'a' | 'x' | 'na' | '' | ' ' | 'b'"],
  i1: ['INTEGER', '0 | 1 | -1 | 3 | 7 | -2'],
  i2: ['SMALLINT', '2 | 12 | -13 | 1 | 4 | 0'],
  n1: ['DECIMAL(9,3)', '2.5 | -2.5 | 0.001 | 1234.565 | -0.499 | 3'],
  n2: ['DOUBLE', '0.5E0 | -1.5E0 | 2.675E0 | 1E10 | 3E0 | -0.125E0'],
  n3: ['BIGINT', '9007199254740993 | -5 | 4294967296 | 15 | 25 | -9007199254740995'],
  n4: ['INTEGER', '125 | -35 | 0 | 1 | 2000000001 | 4'],
  b1: ['VARBINARY(6)', "X'' | X'00' | X'0001ff00' | X'01' | X'abcdef' | X'ff00'"],
  d1: [
    'DATE',
    "'2020-02-29' | '1969-12-31' | '2021-01-03' | '1999-07-16' | '2024-12-30' | '1900-03-31'",
  ],
  d2: [
    'TIMESTAMP',
    `'2020-01-31 12:00:00' | '1969-12-31 23:59:59.999999' | '2023-03-12 01:30:30.5' |
    '2000-02-29 00:00:00.000001' | '2018-12-31 11:29:29' | '1955-08-15 18:45:00.25'`,
  ],
  d3: [
    'TIMESTAMP(3) WITH TIME ZONE',
    `'2020-01-31 23:00:00-05:00' | '1970-01-01 00:30:00.5+02:00' | '2021-06-30 12:00:00+00:00' |
    '2016-03-01 01:00:00.125+05:30' | '1960-05-05 05:05:05-09:30' | '2022-12-31 22:59:59.999-03:00'`,
  ],
};

/** Words that stand for one of several. */
const CHOICES = {
  s: 's1 s2 s3',
  i: 'i1 i2 0 1 2 -1',
  n: 'n1 n2 n3 n4 i1',
  b: 'b1',
  d: 'd1 d2 d3',
  t: 'd2 d3',
  side: 'LEADING TRAILING BOTH',
  unit: 'YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND',
  field: `YEAR MONTH DAY HOUR MINUTE SECOND QUARTER DAY_OF_WEEK DAY_OF_YEAR WEEK_OF_YEAR DAY_NAME
    MONTH_NAME SECONDS_SINCE_MIDNIGHT TIMEZONE_HOUR TIMEZONE_MINUTE MILLISECOND NANOSECOND`,
  period: "'YYYY' 'MM' 'DD' 'HH' 'MI' 'SS'",
  format: "'YYYY-MM-DD' 'HH24:MI:SS.FF' 'DY,DDD,WW,W' 'IYYY/IW' 'MONTH,DAY' 'YY,HH,AM'",
};

const CALLS = `
  SUBSTRING($s FROM $i); SUBSTRING($s FROM $i FOR $i); SUBSTRING($b FROM $i FOR $i); LEFT($s, $i);
  RIGHT($s, $i); POSITION($s IN $s); LOCATE($s, $s, $i); INSTR($s, $s); TRIM($side $s FROM $s);
  TRIM($side FROM $b); RTRIM($s); OVERLAY($s PLACING $s FROM $i); INSERT($s, $i, $i, $s);
  OVERLAY($b PLACING $b FROM $i FOR $i); REPLACE($s, $s, $s); TRANSLATE($s, $s, $s); UPPER($s);
  LPAD($s, $i, $s); RPAD($s, $i, $s); LPAD($n, 12); REPEAT($s, $i); REVERSE($s); ASCII($s);
  CONCAT($s, $s, $n); CONCAT_WS($s, $s, $d); SOUNDEX($s); DIFFERENCE($s, $s); HEX($n); HEX($s);
  TO_BASE64($b); ASCIISTR($s); ABS($n); SIGN($n); FLOOR($n); CEIL($n); ROUND($n); ROUND($n, $i);
  TRUNCATE($n, $i); MOD($n, $i); MOD(n3, $n); MOD($n, n1); POWER($n, $i); SQRT($n); LN($n); BITAND($i, $i); BITXOR($n, $i);
  BITNOT($n); WIDTH_BUCKET($n, $n, $n, $i); WIDTH_BUCKET($d, $d, $d, 7); EXTRACT($field FROM $d);
  DAYS($d); UNIX_MILLIS($d); TIMESTAMPADD($unit, $i, $d); DATEADD($unit, $i, $d); DATEDIFF($d, $d);
  DATEDIFF($unit, $d, $d); ADD_MONTHS($d, $i); LAST_DAY($d); NEXT_DAY($d, 'FRI'); DATE_SUB($d, $i);
  CAST(MONTHS_BETWEEN($d, $d) AS DOUBLE); TRUNC($d, $period); TRUNC($d, 'WW'); TRUNC($d, 'IW');
  ROUND($d, $period); TO_CHAR($d, $format); TO_CHAR($n); TIMESTAMP($t); TIMESTAMP(n4);
  TIMESTAMP_WITH_ZONE($t); FROM_TZ($t, 'Europe/Paris'); SYS_EXTRACT_UTC($t);
  NUMTODSINTERVAL(n1, 'HOUR'); NUMTOYMINTERVAL(n1, 'YEAR'); JSON_ARRAY($n, $s, $d, $b);
  SUM($n); AVG($n); AVG(d1); MEDIAN($n); MEDIAN(d1); MIN($s); MAX($d); VAR_SAMP($n); GROUP_CONCAT($n)`
  .split(';')
  .map((call) => call.trim());

const columns = Object.entries(COLUMNS).map(([name, [type, values]]) => ({
  name,
  type,
  values: [...values.split(/\s\|\s+/), 'NULL'],
}));

const ROW_COUNT = 30;

export function tableStatements(seed) {
  const row = fc.tuple(...columns.map(({ values }) => fc.constantFrom(...values)));
  const rows = fc.sample(fc.noBias(row), { seed, numRuns: ROW_COUNT });
  return [
    `CREATE TABLE t (id INT, ${columns.map(({ name, type }) => `${name} ${type}`).join(', ')})`,
    ...rows.map((values, id) => `INSERT INTO t VALUES (${id}, ${values.join(', ')})`),
  ];
}

function spellings(call) {
  const parts = call
    .split(/\$([a-z]+)/)
    .map((part, index) => (index % 2 ? CHOICES[part].split(/\s+/) : [part]));
  return fc.tuple(...parts.map((words) => fc.constantFrom(...words))).map((all) => all.join(''));
}

export function queries(seed, numRuns) {
  const query = fc
    .tuple(fc.oneof(...CALLS.map(spellings)), fc.nat(ROW_COUNT - 1))
    .map(([call, id]) => `SELECT ${call} FROM t WHERE id BETWEEN ${id} AND ${id + 1}`);
  return fc.sample(fc.noBias(query), { seed, numRuns });
}
