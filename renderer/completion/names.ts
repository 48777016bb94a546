import { handleEvents } from '../host/host.ts';
import { inWorker } from '../host/tasks.ts';
import type { Names } from './resolver.ts';

/** Others may change the schema too. */
const KEPT_MILLISECONDS = 60_000;
const COMMON_FUNCTIONS = `
  ABS AVG CEIL COALESCE CONCAT COUNT DENSE_RANK FLOOR LAG LEAD LENGTH LOWER LTRIM MAX MIN NULLIF
  POWER RANK REPLACE ROUND ROW_NUMBER RTRIM SQRT SUBSTR SUBSTRING SUM TRIM UPPER`
  .trim()
  .split(/\s+/);

const answers = new Map<string, Map<string, Promise<unknown>>>();

handleEvents({ schemaChanged: (connectionId) => void answers.delete(connectionId) });

/** A database's names, each asked for once. What cannot be read is taken to be empty. */
export function namesOf(connectionId: string): Names {
  const known = answers.get(connectionId) ?? new Map<string, Promise<unknown>>();
  if (!answers.has(connectionId)) setTimeout(() => answers.delete(connectionId), KEPT_MILLISECONDS);
  answers.set(connectionId, known);

  function once<Answer>(
    question: unknown,
    empty: NoInfer<Answer>,
    ask: () => Promise<Answer>,
  ): Promise<Answer> {
    const key = JSON.stringify(question);
    const forget = (): Answer => (known.delete(key), empty);
    if (!known.has(key)) known.set(key, ask().catch(forget));
    return known.get(key) as Promise<Answer>;
  }

  return {
    schemas: () => once('schemas', [], () => inWorker(connectionId, 'schemaNames', undefined)),
    tables: (schema) =>
      once(['tables', schema], [], () => inWorker(connectionId, 'tableNames', { schema })),
    outline: ({ schema, name }) =>
      once(
        ['outline', schema, name],
        { spelled: name, qualified: name, columns: [], foreignKeys: [] },
        () => inWorker(connectionId, 'tableOutline', { schema, name }),
      ),
    references: (schema) =>
      once(['references', schema], [], () => inWorker(connectionId, 'tableReferences', { schema })),
    functions: async () =>
      (await once('functions', null, () => inWorker(connectionId, 'functionNames', undefined))) ??
      COMMON_FUNCTIONS,
  };
}
