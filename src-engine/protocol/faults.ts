// Errors and warnings on the wire.
import type { BinaryInput } from '../types/binary/input.ts';
import { SqlError } from '../types/errors.ts';
import { Part } from './codes.ts';
import { type Writer, partOf } from './messages.ts';

const GENERAL_ERROR = 458;

/**
 * HSQLDB's error numbers, by which frameworks such as Hibernate and Spring sort failures. An entry
 * of five characters is a whole SQLSTATE; to a shorter one's number, the remaining digits are added.
 */
// prettier-ignore
const NUMBERS: Readonly<Record<string, number>> = {
  '0100': 1000, '0200': 1100, '0700': 1200, '0750': 1250, '0800': 1300, '08006': 1305,
  '0850': 1350, '0900': 1400, '0A00': 1500, '0A50': 1550, '0F50': 1850, '0L00': 2000,
  '0L50': 2050, '0P00': 2200, '0P50': 2250, '2000': 3100, '2100': 3201, '2200': 3400,
  '2200H': 3416, '2201': 3430, '2201B': 3441, '2201E': 3444, '2201F': 3445, '2201W': 3452,
  '2201X': 3453, '2202': 3453, '2202E': 3490, '2202F': 3491, '2300': 3500, '23502': 10,
  '23503': 177, '23504': 8, '23505': 104, '23513': 157, '2450': 3600, '24504': 3603,
  '24521': 3621, '2500': 3700, '2700': 3900, '2800': 4000, '2850': 4000, '2E00': 4500,
  '2F00': 4600, '3650': 4710, '3B00': 4820, '3D00': 4840, '3F00': 4850, '4000': 4860,
  '4050': 4870, '42': 5000, '4400': 5700, '4500': 5800, '4600': 6000, 'S1001': 460,
};

function errorNumber(state: string): number {
  for (const length of [5, 4, 2]) {
    const number = NUMBERS[state.slice(0, length)] + Number(state.slice(length));
    if (Number.isInteger(number)) return number;
  }
  return GENERAL_ERROR;
}

function faultPart(kind: number, state: string, message: string): Writer {
  return partOf(kind, (output) => {
    output.text(message);
    output.text(state);
    output.int32(-errorNumber(state));
  });
}

export function asSqlError(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  const message = error instanceof Error ? error.message : String(error);
  return new SqlError('S1000', `General error: ${message}`, undefined, { cause: error });
}

export function errorPart(error: unknown): Writer {
  const { sqlState, message } = asSqlError(error);
  return faultPart(Part.ERROR, sqlState, message);
}

export function warningPart(state: string, message: string): Writer {
  return faultPart(Part.WARNING, state, message);
}

export function readFault(input: BinaryInput): SqlError {
  const message = input.text();
  return new SqlError(input.text(), message);
}
