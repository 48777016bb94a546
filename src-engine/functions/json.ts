// The JSON constructors. As in HSQLDB 2.7.1, only JSON_OBJECTAGG heeds ABSENT ON NULL.
import { elementOf, membersOf } from '../types/describe.ts';
import { fail } from '../types/errors.ts';
import { formatValue } from '../types/format.ts';
import { quoteForMessage } from '../types/messages.ts';
import { isNumber, type SqlType, sqlType } from '../types/sql-type.ts';
import type { Present, Value } from '../types/value.ts';
import type { AggregateDefinition, Argument, FunctionDefinition } from './definition.ts';
import { ANY_LENGTH_TEXT } from './parameters.ts';
import type { FunctionTable } from './signature.ts';

const JSON_TEXT = sqlType('VARCHAR', 2 ** 24);
const ALREADY_JSON = 'FORMAT JSON';
const UNIQUE_KEYS = 'WITH UNIQUE KEYS';

type Writer = (value: Value) => string;

function valueWriter(type: SqlType, isJson: boolean): (value: Present) => string {
  if (type.kind === 'ARRAY') {
    const write = writer(elementOf(type), isJson);
    return (items) => `[${(items as Value[]).map(write).join(',')}]`;
  }
  if (type.kind === 'BOOLEAN') return (value) => (value ? 'true' : 'false');
  if (isJson || isNumber(type)) return (value) => formatValue(value, type);
  return (value) => JSON.stringify(formatValue(value, type));
}

function writer(type: SqlType, isJson: boolean): Writer {
  const write = valueWriter(type, isJson);
  return (value) => (value === null ? 'null' : write(value));
}

/** Writes the names of one object. */
function nameWriter(type: SqlType): (name: Value, earlier?: Set<string>) => string {
  return (value, earlier) => {
    if (value === null) return 'null';
    const name = formatValue(value, type);
    if (earlier?.has(name)) fail('23505', `The JSON key ${quoteForMessage(name)} is not unique`);
    earlier?.add(name);
    return JSON.stringify(name);
  };
}

/** The items of one array or object. */
class Items {
  #text = '';

  add(item: string): void {
    this.#text += this.#text === '' ? item : `,${item}`;
    if (this.#text.length + 2 > JSON_TEXT.precision) {
      fail('22001', `JSON text can have at most ${JSON_TEXT.precision} characters`);
    }
  }

  within(brackets: '[]' | '{}'): string {
    return brackets[0] + this.#text + brackets[1];
  }
}

function hasWord(args: readonly Argument[], word: string): boolean {
  return args.some((argument) => argument.kind === 'keyword' && argument.word === word);
}

/** The value arguments, each with its writer. */
function operandsOf(args: readonly Argument[]) {
  return args.flatMap((argument, index) => {
    if (argument.kind === 'keyword') return [];
    const type = argument.type.kind === 'UNKNOWN' ? ANY_LENGTH_TEXT : argument.type;
    const isJson = hasWord(args.slice(index + 1, index + 2), ALREADY_JSON);
    return { type, constant: argument.constant, write: writer(type, isJson) };
  });
}

/** The rows of a query arrive as one array. */
const jsonArray: FunctionDefinition = (args) => {
  const operands = operandsOf(args);
  const parameters = operands.map(({ type }) => type);
  const apply = hasWord(args, 'QUERY')
    ? operands[0].write
    : (...values: Value[]): string => {
        const items = new Items();
        values.forEach((value, index) => items.add(operands[index].write(value)));
        return items.within('[]');
      };
  return { type: JSON_TEXT, parameters, acceptsNull: true, apply };
};

/** A literal name that is repeated keeps its first place and takes its last value. */
function membersFor(operands: ReturnType<typeof operandsOf>, keepsRepeats: boolean) {
  const members = new Map<unknown, { place: number; writeName: ReturnType<typeof nameWriter> }>();
  for (let place = 0; place < operands.length; place += 2) {
    const { type, constant } = operands[place];
    const key = typeof constant === 'string' && !keepsRepeats ? constant : place;
    members.set(key, { place, writeName: nameWriter(type) });
  }
  return [...members.values()];
}

const jsonObject: FunctionDefinition = (args) => {
  const operands = operandsOf(args);
  const isUnique = hasWord(args, UNIQUE_KEYS);
  const members = membersFor(operands, isUnique);
  return {
    type: JSON_TEXT,
    parameters: operands.map(({ type }) => type),
    acceptsNull: true,
    apply(...values: Value[]) {
      const items = new Items();
      const names = isUnique ? new Set<string>() : undefined;
      for (const { place, writeName } of members) {
        const value = operands[place + 1].write(values[place + 1]);
        items.add(`${writeName(values[place], names)}:${value}`);
      }
      return items.within('{}');
    },
  };
};

export const jsonArrayAggregate: AggregateDefinition = (parameter, { keywords = [] }) => {
  const write = writer(parameter, keywords.includes(ALREADY_JSON));
  return {
    type: JSON_TEXT,
    parameter,
    acceptsNull: true,
    start() {
      let items: Items | undefined;
      return {
        add: (value) => (items ??= new Items()).add(write(value)),
        result: () => items?.within('[]') ?? 'null',
      };
    },
  };
};

/** Rows whose name is NULL are left out. */
export const jsonObjectAggregate: AggregateDefinition = (parameter, { keywords = [] }) => {
  const [nameType, valueType] = membersOf(parameter);
  const writeName = nameWriter(nameType);
  const write = writer(valueType, keywords.includes(ALREADY_JSON));
  const skipsNull = keywords.includes('ABSENT ON NULL');
  return {
    type: JSON_TEXT,
    parameter,
    start() {
      const items = new Items();
      const names = keywords.includes(UNIQUE_KEYS) ? new Set<string>() : undefined;
      return {
        add(row) {
          const [name, value] = row as Value[];
          if (name === null || (value === null && skipsNull)) return;
          items.add(`${writeName(name, names)}:${write(value)}`);
        },
        result: () => items.within('{}'),
      };
    },
  };
};

export const JSON_FUNCTIONS: FunctionTable = { JSON_ARRAY: jsonArray, JSON_OBJECT: jsonObject };
