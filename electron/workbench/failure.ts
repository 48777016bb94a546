import { z } from 'zod';
import type { Failure } from './api.ts';

const failureSchema = z.object({
  message: z.string(),
  sqlState: z.string().optional(),
  position: z.object({ start: z.number(), end: z.number() }).optional(),
});

/** A thrown value as plain data: neither JSON nor cloning keeps an error's own fields. */
export function failureOf(error: unknown): Failure {
  return failureSchema.safeParse(error).data ?? { message: String(error) };
}

export function isMissingFile(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ENOENT';
}
