import fc from 'fast-check';
import { expect, it } from 'vitest';
import { postgresReader } from '../../src-engine/drivers/dialects/postgres/values.ts';
import { CopyText } from '../../src-engine/drivers/postgres/copy-text.ts';
import { sqlType } from '../../src-engine/types/sql-type.ts';

const safe = fc.oneof(fc.maxSafeInteger(), fc.integer());
const ESCAPES = { t: '\t', n: '\n', r: '\r', '\\': '\\' };

it.each([
  [sqlType('BIGINT', 19), safe],
  [sqlType('DECIMAL', 30, 2), safe],
  [sqlType('DECIMAL', 30, 15), safe],
  [sqlType('DATE'), fc.integer({ min: -719_164, max: 2_932_896 })],
  [sqlType('TIMESTAMP'), fc.integer()],
  [sqlType('TIMESTAMP', 0, 6), safe],
  [
    sqlType('VARCHAR'),
    fc
      .tuple(fc.string({ unit: 'binary' }), fc.constantFrom(1, 20, 3000))
      .map(([text, count]) => `${text}\t\\`.repeat(count)),
  ],
])("writes COPY's text so that it reads back the same: %o", (type, values) => {
  const given = fc.sample(values as fc.Arbitrary<number | string>, {
    seed: 1,
    numRuns: type.kind === 'VARCHAR' ? 100 : 2000,
  });
  const text = new CopyText([type]);
  const lines = Buffer.concat([...text.add(given.map((value) => [value])), ...text.end()])
    .toString()
    .split('\n');
  const read = postgresReader(type);
  expect(
    lines.slice(0, -1).map((line) => read(line.replaceAll(/\\(.)/g, (_, sign) => ESCAPES[sign]))),
  ).toEqual(given);
});
