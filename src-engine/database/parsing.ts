import { findRelation, notFound, spellName, schemaOf } from '../catalog/lookup.ts';
import { isAdmin } from '../catalog/security/checks.ts';
import { requireSameSchema } from '../executor/ddl/names.ts';
import { type ParsedStatement, parseStatements, readBeforeFault } from '../syntax/parse.ts';
import { SqlError } from '../types/errors.ts';
import { Prepared } from './prepared.ts';
import type { SessionContext } from './session-context.ts';

/**
 * Parses a session's SQL. HSQLDB looks names up as it reads, so where a missing table comes before
 * a fault of syntax, the error is the table's. Its message then tells of both.
 */
export function parseFor(context: SessionContext, sql: string): ParsedStatement[] {
  try {
    return parseStatements(sql, context.rules);
  } catch (fault) {
    if (!(fault instanceof SqlError) || fault.sqlState.startsWith('54')) throw fault;
    const earlier = earlierFault(context, sql);
    if (!earlier) throw fault;
    const message = `${earlier.message}. Further on: ${fault.message}`;
    throw new SqlError(earlier.sqlState, message, earlier.position ?? fault.position);
  }
}

/** Only the first statement is looked at, since it may make what later ones use. */
function earlierFault(context: SessionContext, sql: string): SqlError | undefined {
  const { first, tables, index } = readBeforeFault(sql, context.rules);
  try {
    if (index) schemaOf(context, index);
    for (const name of tables.filter((table) => table.name !== 'DUAL')) {
      const relation = findRelation(context, name) ?? notFound(spellName(name), name);
      if (index) requireSameSchema(relation.schema, index);
    }
    if (first) checkWhole(context, sql, first);
  } catch (error) {
    if (error instanceof SqlError) return error;
  }
  return undefined;
}

function checkWhole(context: SessionContext, sql: string, parsed: ParsedStatement): void {
  const { statement } = parsed;
  const prepared = new Prepared(context, sql, parsed, false);
  if (prepared.effect === 'data') prepared.plan();
  if (statement.kind === 'drop' && statement.object.type === 'USER' && !statement.ifExists) {
    const { name } = statement.object;
    if (isAdmin(context)) context.catalog.grantees.user(name.name, name);
  }
}
