import { Dependencies, belongsTo, usesBy } from '../../catalog/dependencies.ts';
import type { SchemaObject } from '../../catalog/objects.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import { authorityOf } from '../../catalog/security/checks.ts';
import type { StatementOf } from '../../syntax/tree/statement.ts';
import { VARCHAR } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { type StatementResult, rowsOf } from '../command.ts';
import type { Context } from '../context.ts';
import { targetsOf } from './targets.ts';

/** The first label is spelled as HSQLDB spells it. */
const COLUMNS = ['OBJCT_TYPE', 'OBJECT_NAME'].map((label) => ({
  label,
  type: VARCHAR,
  nullable: true,
}));

function describe(object: SchemaObject): Row {
  if ('specificName' in object) {
    return ['SPECIFIC ROUTINE', fullName({ schema: object.schema, name: object.specificName })];
  }
  const kind = { 'distinct-type': 'type', computed: 'table' }[object.kind as string] ?? object.kind;
  return [kind.toUpperCase().replace('-', ' '), fullName(object)];
}

/** TO lists all that depends on an object, directly or not. FROM lists what it uses directly. */
export function explainReferences(
  { direction, object }: StatementOf<'explain-references'>,
  context: Context,
): StatementResult {
  const authority = authorityOf(context);
  const { catalog } = context;
  const dependencies = new Dependencies(catalog);
  const related = targetsOf(context, object).flatMap((target) =>
    direction === 'TO'
      ? [...dependencies.allUsersOf(target)]
      : usesBy(catalog, target)
          .map((use) => use.object)
          .filter((used) => !belongsTo(used, target)),
  );
  return {
    rows: rowsOf(
      COLUMNS,
      [...new Set(related)].filter((each) => authority.sees(each)).map(describe),
    ),
  };
}
