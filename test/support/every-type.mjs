// A table with a column of every type, and rows at the edges of each.
const COLUMNS = [
  ['TINYINT', '-128', '127'],
  ['SMALLINT', '-32768', '32767'],
  ['INTEGER', '-2147483648', '2147483647'],
  ['BIGINT', '-9223372036854775807', '9007199254740993'],
  ['DECIMAL(30,4)', '-12345678901234567890123456.7891', '0.0001'],
  ['NUMERIC(9,2)', '-0.5', '1234567.89'],
  ['DOUBLE', '-1.7976931348623157E308', '0.1E0'],
  ['DOUBLE', '4.9E-324', '123456789012.5E0'],
  ['BOOLEAN', 'FALSE', 'TRUE'],
  ['CHAR(4)', `'a'`, `' ''" '`],
  [
    'VARCHAR(40)',
    `''`,
    String.raw`U&'Zo\00eb \6771\4eac \D83D\DE00, "q" \000a\000d\0009\005cu0041 \005c'`,
  ],
  ['LONGVARCHAR', `'NULL'`, `' x;|'`],
  ['BINARY(3)', `X'00'`, `X'ff00fe'`],
  ['VARBINARY(5)', `X'00'`, `X'0102030405'`],
  ['BIT(3)', `B'000'`, `B'101'`],
  ['BIT VARYING(12)', `B'1'`, `B'010000000011'`],
  ['UUID', `'00000000-0000-0000-0000-000000000000'`, `'123e4567-e89b-12d3-a456-426614174000'`],
  ['DATE', `DATE'0001-01-01'`, `DATE'9999-12-31'`],
  ['DATE', `DATE'1582-10-04'`, `DATE'1969-12-31'`],
  ['TIME', `TIME'00:00:00'`, `TIME'23:59:59'`],
  ['TIME(6)', `TIME'00:00:00.000001'`, `TIME'23:59:59.5'`],
  ['TIME WITH TIME ZONE', `TIME'01:02:03+09:00'`, `TIME'23:00:00-08:30'`],
  ['TIMESTAMP', `TIMESTAMP'1500-02-28 01:02:03.000001'`, `TIMESTAMP'2024-03-10 02:30:00'`],
  ['TIMESTAMP(9)', `TIMESTAMP'1969-12-31 23:59:59.999999999'`, `TIMESTAMP'9999-12-31 23:59:59'`],
  ['TIMESTAMP(0)', `TIMESTAMP'1970-01-01 00:00:00'`, `TIMESTAMP'2038-01-19 03:14:08'`],
  [
    'TIMESTAMP WITH TIME ZONE',
    `TIMESTAMP'1969-12-31 20:00:00-08:00'`,
    `TIMESTAMP'2024-01-01 00:00:00.25+05:45'`,
  ],
  ['INTERVAL YEAR TO MONTH', `INTERVAL -'1-11' YEAR TO MONTH`, `INTERVAL '99-0' YEAR TO MONTH`],
  [
    'INTERVAL DAY(4) TO SECOND(3)',
    `INTERVAL -'0 00:00:01.5' DAY TO SECOND`,
    `INTERVAL '1234 23:59:59.999' DAY(4) TO SECOND`,
  ],
  ['INTERVAL HOUR', `INTERVAL '0' HOUR`, `INTERVAL '-23' HOUR`],
  ['CLOB', `''`, `REPEAT(U&'\\6771a\\D83D\\DE00', 5000)`],
  ['BLOB', `X''`, `CAST(REPEAT('00ff7f', 12000) AS VARBINARY(36000))`],
  ['INTEGER ARRAY', 'ARRAY[]', 'ARRAY[1, NULL, -3]'],
  ['VARCHAR(5) ARRAY', `ARRAY['']`, `ARRAY['a,]', NULL, '''']`],
];

/** The statements that make and change two tables of a kind: one with a key, and one without. */
export function everyType(kind) {
  const columns = COLUMNS.filter(([type]) => kind !== 'TEXT' || !type.endsWith('ARRAY'));
  const definitions = columns.map(([type], index) => `c${index} ${type}`).join();
  const names = columns.map((_, index) => `c${index}`).join();
  const values = (edge) => columns.map((column) => column[edge] ?? 'NULL').join();
  const [keyed, loose] = [`${kind}_keyed`, `${kind}_loose`];
  const sources = [keyed, loose].map(
    (name) => `SET TABLE ${name} SOURCE '${name}.csv;encoding=UTF-8'`,
  );
  return {
    create: [
      `CREATE ${kind} TABLE ${keyed}(id INT PRIMARY KEY, ${definitions})`,
      `CREATE ${kind} TABLE ${loose}(id INT, ${definitions})`,
      `CREATE INDEX ${kind}_index ON ${keyed}(c10, c4)`,
      ...(kind === 'TEXT' ? sources : []),
    ],
    /** Adds rows from the id `first`, and changes and removes some old and some new ones. */
    change: (first) => [
      ...[1, 2, 3].map((edge) => `INSERT INTO ${keyed} VALUES (${first + edge}, ${values(edge)})`),
      `INSERT INTO ${loose} SELECT * FROM ${keyed} WHERE id > ${first}`,
      `INSERT INTO ${keyed} SELECT id + 3, ${names} FROM ${keyed} WHERE id > ${first}`,
      `UPDATE ${keyed} SET c29 = 'changed ${first}', c2 = ${first} WHERE MOD(id, 10) = 5`,
      `DELETE FROM ${keyed} WHERE id IN (${first - 8}, ${first + 4})`,
      `UPDATE ${loose} SET id = -id WHERE id BETWEEN ${first - 10} AND ${first + 1}`,
    ],
    read: [keyed, loose].map((name) => `SELECT * FROM ${name} ORDER BY id`),
  };
}
