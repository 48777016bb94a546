import { SqlError } from '../../types/errors.ts';
import { lostConnection } from '../network/route.ts';

interface ServerError extends Error {
  readonly errno: number;
  readonly sqlState?: string;
}

/** Faults to which the server gives only the general state HY000. */
const STATES: Readonly<Record<number, string>> = {
  1040: '08004',
  1205: '40001',
  1364: '23502',
  3819: '23514',
  4031: '08006',
};

export function isFromServer(error: unknown): error is ServerError {
  return error instanceof Error && 'sqlMessage' in error;
}

export function errorOf(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  if (!isFromServer(error)) return lostConnection(error);
  return new SqlError(STATES[error.errno] ?? (error.sqlState || 'HY000'), error.message);
}
