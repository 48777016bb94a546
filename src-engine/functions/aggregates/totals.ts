// SUM, AVG and MEDIAN.
import { comparator, isPlainlyOrdered } from '../../types/compare.ts';
import type { SqlRules } from '../../types/environment.ts';
import { addExact, divideExact, rescale } from '../../types/exact.ts';
import { MAX_INTERVAL_PRECISION } from '../../types/interval.ts';
import {
  BIGINT,
  DOUBLE,
  isDateTime,
  isDecimal,
  isExactNumber,
  isInteger,
  isNumber,
  isZoned,
  type SqlType,
  sqlType,
} from '../../types/sql-type.ts';
import type { Exact, Present, Value, Zoned } from '../../types/value.ts';
import type { Accumulator, AggregateDefinition, ResolvedAggregate } from '../definition.ts';
import { refuseArgument } from './argument.ts';

const SUM_OF_BIGINTS = sqlType('DECIMAL', 40);

type Finisher = (total: Exact, count: number) => Value;

class Total implements Accumulator {
  readonly #plus: (total: Exact, value: never) => Exact;
  readonly #finish: Finisher;
  #total: Exact = 0;
  #count = 0;

  constructor(plus: (total: Exact, value: never) => Exact, finish: Finisher) {
    this.#plus = plus;
    this.#finish = finish;
  }

  add(value: Value): void {
    this.#total = this.#plus(this.#total, value as never);
    this.#count++;
  }

  result(): Value {
    return this.#count === 0 ? null : this.#finish(this.#total, this.#count);
  }
}

const addDouble = (total: Exact, value: number): number => (total as number) + value;
const addZoned = (total: Exact, { utc }: Zoned): Exact => addExact(total, utc);

function totalling(parameter: SqlType, type: SqlType, finish: Finisher): ResolvedAggregate {
  const plus = parameter.kind === 'DOUBLE' ? addDouble : isZoned(parameter) ? addZoned : addExact;
  const fromTotal = isNumber(parameter) ? finish : undefined;
  return { type, parameter, fromTotal, start: () => new Total(plus, finish) };
}

function sumType(type: SqlType): SqlType {
  if (isInteger(type)) return type.kind === 'BIGINT' ? SUM_OF_BIGINTS : BIGINT;
  if (isDecimal(type)) return sqlType(type.kind, type.precision * 2, type.scale);
  if (type.kind === 'DOUBLE') return DOUBLE;
  if (type.kind !== 'INTERVAL') refuseArgument(type);
  return { ...type, precision: Math.max(type.precision, MAX_INTERVAL_PRECISION) };
}

/** An exact average keeps its argument's scale, or `sql.avg_scale` if that is more, and is cut to it. */
function averaging(argument: SqlType, { avgScale }: Readonly<SqlRules>): ResolvedAggregate {
  const { kind, precision, scale } = argument;
  if (kind === 'DOUBLE') {
    return totalling(argument, DOUBLE, (total, count) => (total as number) / count);
  }
  if (isDateTime(argument)) {
    return totalling(argument, argument, (total, count) => {
      const utc = divideExact(total, count, 'floor');
      return isZoned(argument) ? { utc, offset: 0 } : utc;
    });
  }
  if (!isExactNumber(argument) && kind !== 'INTERVAL') refuseArgument(argument);
  const widens = isExactNumber(argument) && avgScale > scale;
  const type = widens ? sqlType('DECIMAL', precision + avgScale, avgScale) : argument;
  return totalling(argument, type, (total, count) =>
    divideExact(rescale(total, scale, type.scale), count),
  );
}

export const sum: AggregateDefinition = (argument) =>
  totalling(argument, sumType(argument), (total) => total);

export const average: AggregateDefinition = (argument, _, { rules }) => averaging(argument, rules);

/** The middle value, or the average of the middle two. */
export const median: AggregateDefinition = (parameter, _, { rules }) => {
  const mean = averaging(parameter, rules);
  const compare = comparator(parameter, rules);
  const isPlain = isPlainlyOrdered(parameter);
  return {
    type: mean.type,
    parameter,
    start() {
      const values: Present[] = [];
      return {
        add: (value) => void values.push(value as Present),
        result() {
          const areNumbers = isPlain && values.every((value) => typeof value === 'number');
          const sorted = areNumbers ? Float64Array.from(values).sort() : values.sort(compare);
          const middle = mean.start();
          const half = values.length / 2;
          for (const value of sorted.slice(Math.ceil(half) - 1, Math.floor(half) + 1)) {
            middle.add(value);
          }
          return middle.result();
        },
      };
    },
  };
};
