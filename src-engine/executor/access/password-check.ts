import { emptySchema } from '../../catalog/catalog.ts';
import type { Routine } from '../../catalog/routines.ts';
import { SYSTEM_USER } from '../../catalog/security/grantees.ts';
import type { RoutineBody } from '../../syntax/tree/procedural.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { BOOLEAN, VARCHAR } from '../../types/sql-type.ts';
import type { Context } from '../context.ts';

/** The body of SET DATABASE PASSWORD CHECK FUNCTION, as a routine of one parameter, PASSWORD. */
export function passwordCheckRoutine(body: RoutineBody, source: string): Routine {
  const isJava = body.kind === 'external';
  return {
    kind: 'function',
    schema: emptySchema('SYSTEM_SCHEMA', SYSTEM_USER),
    name: 'PASSWORD',
    specificName: 'PASSWORD',
    aggregate: false,
    parameters: [{ name: 'PASSWORD', mode: 'IN', type: VARCHAR }],
    returns: BOOLEAN,
    language: isJava ? 'JAVA' : 'SQL',
    deterministic: false,
    dataAccess: isJava ? 'NO SQL' : 'CONTAINS SQL',
    calledOnNull: true,
    dynamicResultSets: 0,
    body: { text: isJava ? body.name : source.slice(body.start, body.end), references: [] },
  };
}

/** Only TRUE admits a password. An error of the check is not passed on: it might quote it. */
export function checkPassword(context: Context, password: string): void {
  const { passwordCheck } = context.catalog.grantees;
  if (!passwordCheck) return;
  try {
    if (context.routines.callFunction(passwordCheck, [password]) === true) return;
  } catch (error) {
    if (!(error instanceof SqlError) || passwordCheck.language === 'JAVA') throw error;
  }
  fail('S1000', "The database's password check refused the password");
}
