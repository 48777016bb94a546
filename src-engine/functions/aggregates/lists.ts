// Aggregates that keep every value.
import { nullsFirstComparator } from '../../types/compare.ts';
import type { TypeEnvironment } from '../../types/environment.ts';
import { arrayOf, type SqlType, VARCHAR } from '../../types/sql-type.ts';
import type { Present, Value } from '../../types/value.ts';
import type { Accumulator, AggregateDefinition, AggregateOptions } from '../definition.ts';
import { checkLength } from '../limits.ts';
import { conversion } from '../operations.ts';
import { requireOrdered } from './argument.ts';

function collecting(
  type: SqlType,
  { distinct, ordered }: AggregateOptions,
  { rules }: TypeEnvironment,
  finish: (values: Value[]) => Value,
): () => Accumulator {
  requireOrdered(type, '42534');
  const order = distinct && !ordered ? nullsFirstComparator(type, rules) : undefined;
  return () => {
    const values: Value[] = [];
    return {
      add: (value) => void values.push(value),
      result: () => (values.length === 0 ? null : finish(order ? values.sort(order) : values)),
    };
  };
}

export const arrayAggregate: AggregateDefinition = (parameter, options, environment) => ({
  type: arrayOf(parameter),
  parameter,
  acceptsNull: true,
  start: collecting(parameter, options, environment, (values) => values),
});

export const groupConcat: AggregateDefinition = (parameter, options, environment) => {
  const { separator = ',' } = options;
  const start = collecting(parameter, options, environment, (values) => {
    const parts = (values as Present[]).map(toText);
    checkLength(parts.reduce((length, part) => length + part.length + separator.length, 0));
    return parts.join(separator);
  });
  const toText = conversion<string>(parameter, VARCHAR, environment);
  return { type: VARCHAR, parameter, start };
};
