// Statements and results, as JDBC's metadata describes them.
import { findRelation } from '../../catalog/lookup.ts';
import type { Relation } from '../../catalog/objects.ts';
import type { Routine } from '../../catalog/routines.ts';
import type { Prepared } from '../../database/prepared.ts';
import type { ResultColumn } from '../../executor/command.ts';
import type { Context } from '../../executor/context.ts';
import { findProcedure } from '../../executor/routines/procedure-call.ts';
import { sessionSite } from '../../executor/routines/top-level.ts';
import { Gives, ParameterMode } from '../../protocol/codes.ts';
import { Trait, type WireColumn, type WireParameter } from '../../protocol/metadata.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { isLob } from '../../types/sql-type.ts';

export function relationOf(context: Context, { origin }: ResultColumn): Relation | undefined {
  if (!origin) return undefined;
  return findRelation(context, {
    schema: origin.schema,
    name: origin.table,
    quoted: true,
    start: 0,
    end: 0,
  });
}

export function describeColumn(context: Context, result: ResultColumn): WireColumn {
  const { label, type, nullable, origin } = result;
  const searchable = isLob(type) || type.kind === 'OTHER' ? 0 : Trait.SEARCHABLE;
  if (!origin) return { label, type, source: ['', '', '', label], traits: Trait.PERHAPS_NULLABLE };
  const relation = relationOf(context, result);
  const generation = relation?.columns.find(({ name }) => name === origin.column)?.generation;
  const traits =
    (nullable ? Trait.NULLABLE : 0) |
    (generation?.kind === 'identity' ? Trait.IDENTITY : 0) |
    (relation?.kind === 'computed' || generation?.kind === 'expression' ? 0 : Trait.WRITABLE) |
    searchable;
  const source = [context.catalog.name, origin.schema, origin.table, origin.column];
  return { label, type, source, traits };
}

function procedureOf(context: Context, statement: Statement): Routine | undefined {
  if (statement.kind !== 'call-statement' || statement.expression.kind !== 'call') return undefined;
  return findProcedure(statement.expression, sessionSite({ context, parameters: [] }));
}

export function givesOf(context: Context, { statement }: Prepared): number {
  switch (statement.kind) {
    case 'query':
      return statement.body.kind === 'select' && statement.body.into ? Gives.COUNT : Gives.ROWS;
    case 'call-statement': {
      const procedure = procedureOf(context, statement);
      if (!procedure) return Gives.ROWS;
      return procedure.dynamicResultSets > 0 ? Gives.EITHER : Gives.COUNT;
    }
    case 'script':
      return statement.path === undefined ? Gives.ROWS : Gives.COUNT;
    case 'explain-plan':
    case 'explain-references':
    case 'check-indexes':
      return Gives.ROWS;
    default:
      return Gives.COUNT;
  }
}

/** A `?` that is a procedure's argument has that parameter's name and mode. */
export function describeParameters(context: Context, prepared: Prepared): WireParameter[] {
  const { statement } = prepared;
  const parameters = prepared.plan().parameters.map((type, index): WireParameter => ({
    name: `@p${index + 1}`,
    type,
    mode: ParameterMode.IN,
    traits: Trait.PERHAPS_NULLABLE,
  }));
  const procedure = procedureOf(context, statement);
  if (!procedure || statement.kind !== 'call-statement' || statement.expression.kind !== 'call') {
    return parameters;
  }
  statement.expression.args.forEach((node, place) => {
    if (node.kind !== 'parameter') return;
    const { name, mode } = procedure.parameters[place];
    const { type } = parameters[node.index];
    parameters[node.index] = { name, type, mode: ParameterMode[mode], traits: Trait.NULLABLE };
  });
  return parameters;
}
