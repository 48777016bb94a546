import { comparator } from '../types/compare.ts';
import { MAX_LENGTH } from '../types/declare.ts';
import { elementOf } from '../types/describe.ts';
import { fail } from '../types/errors.ts';
import { addExact } from '../types/exact.ts';
import { familyOf } from '../types/family.ts';
import { arrayOf, INTEGER, isDateTime, isNumber } from '../types/sql-type.ts';
import type { Present, Value } from '../types/value.ts';
import { checkElementCount } from './limits.ts';
import { fitOperator } from './operations.ts';
import {
  anything,
  array,
  dateTime,
  either,
  integer,
  interval,
  likeOthers,
  number,
} from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  optional,
  type Parameter,
} from './signature.ts';

const element: Parameter = { ...anything, untyped: ([given]) => given?.element ?? given };
const bound = likeOthers(either(number, either(dateTime, interval)), INTEGER);
const increment = likeOthers(either(number, interval), INTEGER);

function trimArray(items: Value[], count: number): Value[] {
  if (count < 0 || count > items.length) {
    fail('2202E', `${count} elements cannot be trimmed from an array of ${items.length}`);
  }
  return items.slice(0, items.length - count);
}

function positionInArray({ types, environment }: Call): Implementation {
  const type = elementOf(types[1]);
  if (familyOf(types[0]) !== familyOf(type)) {
    fail('42563', `An array of ${type.kind} cannot hold ${types[0].kind}`);
  }
  const compare = comparator(type, environment.rules);
  return {
    type: INTEGER,
    parameters: [type, types[1], INTEGER].slice(0, types.length),
    apply(sought: Present, items: Value[], start = 1) {
      if (start < 1) fail('22003', 'Positions in an array count from 1');
      const isMatch = (item: Value, index: number): boolean =>
        index >= start - 1 && item !== null && compare(sought, item) === 0;
      return items.findIndex(isMatch) + 1;
    },
  };
}

function sortArray({ types: [type], words, environment }: Call): Implementation {
  const compare = comparator(elementOf(type), environment.rules);
  const direction = words.includes('DESC') ? -1 : 1;
  const nullPlace = words.includes('LAST') ? 1 : -1;
  const order = (a: Value, b: Value): number =>
    a === null || b === null
      ? nullPlace * (Number(a === null) - Number(b === null))
      : direction * compare(a, b);
  return { type, apply: (items: Value[]) => items.toSorted(order) };
}

function stepper({ types: [type, end, step], environment }: Call): (a: never, b: never) => Present {
  if (!isDateTime(type)) {
    return type.kind === 'DOUBLE' ? (a: number, b: number) => a + b : addExact;
  }
  if (end.kind !== type.kind) fail('42562', `A range cannot run from ${type.kind} to ${end.kind}`);
  if (step.kind !== 'INTERVAL') fail('42563', 'The step between dates must be an interval');
  return fitOperator('+', [type, step, type], environment).apply;
}

/** It ends at the bound, or as soon as a step brings it no nearer. */
function sequenceArray(call: Call): Implementation {
  const [type, , step] = call.types;
  const next = stepper(call) as (value: Present, step: Present) => Present;
  const compare = comparator(type, call.environment.rules);
  return {
    type: arrayOf(type, MAX_LENGTH),
    parameters: [type, type, isDateTime(type) ? step : type],
    apply(first: Present, last: Present, by: Present) {
      if (isNumber(type) && by !== 0)
        checkElementCount((Number(last) - Number(first)) / Number(by));
      const direction = compare(first, last) <= 0 ? 1 : -1;
      const items = [first];
      for (
        let item = next(first, by);
        direction * compare(item, last) <= 0;
        item = next(item, by)
      ) {
        if (direction * compare(item, items[items.length - 1]) <= 0) break;
        checkElementCount(items.push(item));
      }
      return items;
    },
  };
}

export const ARRAY_FUNCTIONS: FunctionTable = {
  CARDINALITY: builtIn([array], { type: INTEGER, apply: (items: Value[]) => items.length }),
  'MAX_CARDINALITY ARRAY_MAX_CARDINALITY': builtIn([array], ({ types }) => ({
    type: INTEGER,
    apply: () => types[0].precision,
  })),
  TRIM_ARRAY: builtIn([array, integer], ({ types }) => ({ type: types[0], apply: trimArray })),
  POSITION_ARRAY: builtIn([element, array, optional(integer)], positionInArray),
  SORT_ARRAY: builtIn([array], sortArray),
  SEQUENCE_ARRAY: builtIn([bound, bound, increment], sequenceArray),
};
