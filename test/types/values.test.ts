import { describe, expect, it } from 'vitest';
import { binaryOperation, negation } from '../../src-engine/types/arithmetic.ts';
import { offsetAtWallClock } from '../../src-engine/types/calendar.ts';
import { converter } from '../../src-engine/types/cast.ts';
import { comparator, isPlainlyOrdered, keyMaker } from '../../src-engine/types/compare.ts';
import { typeName } from '../../src-engine/types/describe.ts';
import { DEFAULT_RULES } from '../../src-engine/types/environment.ts';
import { addExact, divideExact, multiplyExact, rescale } from '../../src-engine/types/exact.ts';
import { formatLiteral, formatValue } from '../../src-engine/types/format.ts';
import { fromJavaScript, toJavaScript } from '../../src-engine/types/javascript.ts';
import { likeMatcher } from '../../src-engine/types/like.ts';
import { DOUBLE, INTEGER, isNumber, UNKNOWN, VARCHAR } from '../../src-engine/types/sql-type.ts';
import { namedZone } from '../../src-engine/types/zone.ts';
import { attempt } from './matrix.mjs';
import { environmentWith, SAMPLES, stored, typeOf } from './samples.mjs';

const environment = environmentWith({}, namedZone('Asia/Tokyo'));
const samples = Object.entries(SAMPLES).map(([definition, inputs]) => {
  const type = typeOf(definition);
  const values = inputs.flatMap(
    (input) => attempt(() => ({ held: [stored(input, type, environment)] })).held ?? [],
  );
  return { definition, type, values };
});
const pairsOf = (lefts, rights) => lefts.flatMap((left) => rights.map((right) => [left, right]));

describe('exact numbers', () => {
  it('are numbers while safe, bigints beyond, and never -0', () => {
    expect(addExact(Number.MAX_SAFE_INTEGER, 2)).toBe(9_007_199_254_740_993n);
    expect(addExact(9_007_199_254_740_993n, -2)).toBe(Number.MAX_SAFE_INTEGER);
    expect(multiplyExact(0, -1)).toBe(0);
    expect(divideExact(-1, 2)).toBe(0);
  });

  it.each([
    ['down', [-2, -1, 1, 2, 2]],
    ['up', [-3, -2, 2, 3, 3]],
    ['floor', [-3, -2, 1, 2, 2]],
    ['ceiling', [-2, -1, 2, 3, 3]],
    ['half-down', [-2, -1, 1, 2, 3]],
    ['half-up', [-3, -2, 1, 3, 3]],
    ['half-even', [-2, -2, 1, 2, 3]],
  ])('round %s', (rounding, expected) => {
    const tenths = [-25, -15, 14, 25, 26];
    expect(tenths.map((value) => rescale(value, 1, 0, rounding))).toEqual(expected);
    expect(tenths.map((value) => rescale(BigInt(value) * 10n ** 20n, 21, 0, rounding))).toEqual(
      expected,
    );
  });
});

describe('for every type', () => {
  it.each(samples)('keys, plain operators and order agree on $definition', ({ type, values }) => {
    const compare = comparator(type, DEFAULT_RULES);
    const key = keyMaker(type, DEFAULT_RULES) ?? ((value) => value);
    for (const [a, b] of pairsOf(values, values)) {
      expect(key(a) === key(b)).toBe(compare(a, b) === 0);
      expect(compare(a, b) < 0).toBe(isPlainlyOrdered(type) ? a < b : compare(b, a) > 0);
    }
  });

  it.each(samples)('a $definition that is read can be bound again', ({ type, values }) => {
    const bind = fromJavaScript(type, environment);
    expect(values.map((value) => bind(toJavaScript(value, type)))).toEqual(values);
  });

  it('plain JavaScript gives the answer wherever an operation promises so', () => {
    const plain = { '+': (a, b) => a + b + 0, '-': (a, b) => a - b + 0, '*': (a, b) => a * b + 0 };
    const numbers = samples.filter(({ type }) => isNumber(type));
    for (const [[left, right], operator] of pairsOf(
      pairsOf(numbers, numbers),
      Object.keys(plain),
    )) {
      const operation = binaryOperation(operator, left.type, right.type, environment);
      if (operation.inline !== 'exact') continue;
      const widened = ({ type, values }, to) =>
        values
          .map(converter(type, to, 'widen', environment) ?? ((value) => value))
          .filter(Number.isSafeInteger);
      const operands = pairsOf(widened(left, operation.left), widened(right, operation.right));
      const safe = operands.filter(([a, b]) => Number.isSafeInteger(plain[operator](a, b)));
      expect(safe.map(([a, b]) => operation.apply(a, b))).toEqual(
        safe.map(([a, b]) => plain[operator](a, b)),
      );
    }
  });
});

describe('parameters', () => {
  it.each([
    ['DECIMAL(30,4)', 0.1 + 0.2, '0.3000'],
    ['DECIMAL(30,4)', 12_345_678_901_234_567_890n, '12345678901234567890.0000'],
    ['DECIMAL(3,1)', 1234, '22003'],
    ['BIGINT', '9007199254740993', '9007199254740993'],
    ['BIGINT', 2n ** 63n, '22003'],
    ['INTEGER', 2 ** 31, '22003'],
    ['INTEGER', 1.9, '1'],
    ['INTEGER', true, '1'],
    ['INTEGER', NaN, '22003'],
    ['INTEGER', 'one', '22018'],
    ['INTEGER', {}, '42561'],
    ['INTEGER', [1], '42561'],
    ['TINYINT', 128, '22003'],
    ['BOOLEAN', 'y', 'TRUE'],
    ['BOOLEAN', 0, 'FALSE'],
    ['CHAR(3)', 5, '5  '],
    ['VARCHAR(3)', 'four', '22001'],
    ['VARCHAR(30)', new Date(0), '1970-01-01 09:00:00.000'],
    ['DATE', new Date('2020-01-01T20:00:00Z'), '2020-01-02'],
    ['DATE', new Date(NaN), '22007'],
    ['TIMESTAMP(2) WITH TIME ZONE', new Date(-1), '1970-01-01 08:59:59.99+9:00'],
    ['VARBINARY(2)', Buffer.from([1, 255]), '01ff'],
    ['OTHER', Uint8Array.of(172, 237), 'aced'],
    ['INTEGER ARRAY[2]', [1, undefined], 'ARRAY[1,NULL]'],
    ['INTEGER ARRAY[2]', [1, 2, 3], '2202F'],
  ])('a %s given %o is %s', (definition, input, expected) => {
    const type = typeOf(definition);
    expect(attempt(() => formatValue(stored(input, type, environment), type))).toBe(expected);
  });

  it('share no bytes with the caller', () => {
    const type = typeOf('VARBINARY(1)');
    const given = Buffer.from([1]);
    const held = stored(given, type, environment);
    given[0] = 2;
    toJavaScript(held, type)[0] = 3;
    expect(held).toEqual(Uint8Array.of(1));
  });

  it('take their type from the other operand', () => {
    const rightOf = (operator, left) =>
      typeName(binaryOperation(operator, typeOf(left), UNKNOWN, environment).right);
    expect(rightOf('*', 'DOUBLE')).toBe('DOUBLE');
    expect(rightOf('-', 'DATE')).toBe('INTERVAL DAY TO SECOND');
    expect(rightOf('||', 'CHAR(2)')).toBe('VARCHAR');
  });
});

it('the lowest INTEGER cannot be negated', () => {
  expect(attempt(() => negation(INTEGER)(-(2 ** 31)))).toBe('22003');
  expect(negation(INTEGER)(0)).toBe(0);
});

it('NaN sorts first and -0 just before 0', () => {
  const sorted = [NaN, NaN, -Infinity, -0, 0, 1];
  expect([1, 0, NaN, -0, -Infinity, NaN].toSorted(comparator(DOUBLE, DEFAULT_RULES))).toEqual(
    sorted,
  );
});

it.each([
  ['INTERVAL SECOND(2,1)', '-0.5', "INTERVAL '-0.5' SECOND"],
  ['INTERVAL SECOND(2,9)', '0.000000001', "INTERVAL '0.000000001' SECOND(2,9)"],
  ['VARCHAR(4)', "it's", "'it''s'"],
])('the literal of a %s keeps all of %s', (definition, input, literal) => {
  const type = typeOf(definition);
  expect(formatLiteral(stored(input, type, environment), type)).toBe(literal);
});

it('a TIME keeps its fraction when it becomes a TIMESTAMP of the current day', () => {
  const session = {
    ...environment,
    statementTime: () => Date.parse('2020-01-01T20:00:00Z') * 1000,
  };
  const [time, timestamp] = [typeOf('TIME(1)'), typeOf('TIMESTAMP(1) WITH TIME ZONE')];
  const value = converter(time, timestamp, 'cast', session)(stored('1:02:03.5', time, session));
  expect(formatValue(value, timestamp)).toBe('2020-01-02 01:02:03.5+9:00');
});

it('a negative multiple of an interval keeps its fraction', () => {
  const { type, apply } = binaryOperation(
    '*',
    typeOf('INTERVAL SECOND(2,2)'),
    INTEGER,
    environment,
  );
  expect(formatValue(apply(125, -1), type)).toBe('-1.25');
});

it('LIKE does not backtrack, and matches bytes', () => {
  expect(
    likeMatcher(`${'%a_'.repeat(50)}%b`, null, VARCHAR, DEFAULT_RULES)('a'.repeat(100_000)),
  ).toBe(false);
  const matches = likeMatcher(Uint8Array.of(255, 37), null, typeOf('VARBINARY(9)'), DEFAULT_RULES);
  expect([Uint8Array.of(255, 0), Uint8Array.of(254, 0)].map(matches)).toEqual([true, false]);
});

it('a skipped hour takes the earlier offset, and a repeated hour the later', () => {
  const hoursAt = (wall) =>
    offsetAtWallClock(Date.parse(`${wall}Z`) / 1000, namedZone('America/New_York')) / 3600;
  const walls = ['2021-03-14T02:30', '2021-03-14T03:00', '2021-11-07T00:59', '2021-11-07T01:30'];
  expect(walls.map(hoursAt)).toEqual([-5, -4, -4, -5]);
  expect(attempt(() => namedZone('Nowhere/Land'))).toBe('22009');
});
