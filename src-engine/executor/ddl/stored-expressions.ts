import type { Column, StoredSql, Table } from '../../catalog/objects.ts';
import { SYSTEM_USER } from '../../catalog/security/checks.ts';
import { Recorder } from '../../planner/recorder.ts';
import type { Surroundings } from '../../planner/context.ts';
import { words } from '../../syntax/keywords.ts';
import type { Expression, Literal } from '../../syntax/tree/expression.ts';
import { canCast, converter } from '../../types/cast.ts';
import { type Family, familyOf } from '../../types/family.ts';
import { formatLiteral } from '../../types/format.ts';
import { type Span, at, fail } from '../../types/errors.ts';
import { type SqlType, isBit, isDateTime, isNumber, isText } from '../../types/sql-type.ts';
import { compileCondition, compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';
import type { Edit } from './edit.ts';

const CLOCKS = words(`
  CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP NOW TODAY SYSDATE
  SYSTIMESTAMP CURDATE CURTIME
`);
const SESSION_NAMES = words(`
  USER CURRENT_USER CURRENT_ROLE SESSION_USER SYSTEM_USER CURRENT_CATALOG CURRENT_SCHEMA
  CURRENT_PATH
`);

/** Whether any node of a tree passes the test. */
function contains(tree: unknown, test: (node: Expression) => boolean): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  const node = tree as Expression;
  if (node.kind === 'literal') return false;
  return test(node) || Object.values(tree).some((child) => contains(child, test));
}

function isCallOf(node: Expression, names: ReadonlySet<string>): boolean {
  return node.kind === 'call' && node.name.schema === undefined && names.has(node.name.name);
}

function followsSession(expression: Expression): boolean {
  return contains(expression, (node) => isCallOf(node, CLOCKS) || isCallOf(node, SESSION_NAMES));
}

/** A check may use the clock only as an upper bound: what was once true then stays true. */
function staysTrue(condition: Expression): boolean {
  if (condition.kind === 'and') return condition.operands.every(staysTrue);
  if (condition.kind !== 'comparison' || ['=', '<>'].includes(condition.operator)) return false;
  const { left, right, operator } = condition;
  const [lower, upper] = operator.startsWith('<') ? [left, right] : [right, left];
  return (
    !followsSession(lower) &&
    followsSession(upper) &&
    !contains(upper, (node) => isCallOf(node, SESSION_NAMES))
  );
}

function invalid(what: string, position: Span): never {
  return fail('42512', `A check or a generated column cannot use ${what}`, position);
}

function requireRowOnly(stored: StoredSql, position: Span): void {
  for (const { object } of stored.references) {
    if (object.kind === 'sequence') invalid('a sequence', position);
    if (object.kind !== 'function' || object.language === 'JAVA') continue;
    if (!object.deterministic) invalid(`${object.name}, which is not deterministic`, position);
    if (object.dataAccess.endsWith('DATA')) invalid(`${object.name}, which reads data`, position);
  }
}

function hasQuery(expression: Expression): boolean {
  return contains(expression, (node) => 'query' in node || node.kind === 'aggregate');
}

/** The condition of a check on a table's row or a domain's value. */
export function storeCheck(edit: Edit, condition: Expression, around: Surroundings): StoredSql {
  if (hasQuery(condition)) fail('0A000', 'A check cannot hold a query or an aggregate', condition);
  const recorder = new Recorder();
  compileCondition(condition, edit.context, { ...around, recorder });
  const stored = recorder.stored(edit.source, condition);
  if (edit.loading) return stored;
  requireRowOnly(stored, condition);
  if (followsSession(condition) && !staysTrue(condition))
    invalid('a value that changes with the time or the user', condition);
  return stored;
}

/** The expression of a generated column. */
export function storeGeneration(
  edit: Edit,
  table: Table,
  column: Column,
  expression: Expression,
): StoredSql {
  if (hasQuery(expression)) invalid('a query or an aggregate', expression);
  const recorder = new Recorder();
  compileExpression(expression, edit.context, { row: table, recorder }, column.type);
  const stored = recorder.stored(edit.source, expression);
  if (edit.loading) return stored;
  requireRowOnly(stored, expression);
  if (followsSession(expression)) invalid('the time or the user', expression);
  if (stored.references.some((each) => each.column?.generation?.kind === 'expression')) {
    invalid('a generated column', expression);
  }
  return stored;
}

function isAllowedLiteral(from: SqlType, type: SqlType): boolean {
  if (from.kind === 'BOOLEAN') return type.kind === 'BOOLEAN' || isBit(type);
  if (from.kind === 'INTERVAL')
    return from.fields?.from === type.fields?.from && from.fields?.to === type.fields?.to;
  return isDateTime(from)
    ? from.kind === type.kind
    : type.kind !== 'ARRAY' || from.kind === 'UNKNOWN';
}

/** HSQLDB loads no other default, outside its modes for other databases. */
function isAllowedDefault(expression: Expression, type: SqlType): boolean {
  if (expression.kind === 'literal') return isAllowedLiteral(expression.type, type);
  if (isDateTime(type)) {
    return isCallOf(expression.kind === 'at-zone' ? expression.operand : expression, CLOCKS);
  }
  if (isText(type)) return isCallOf(expression, SESSION_NAMES);
  if (type.kind === 'ARRAY') return expression.kind === 'array';
  return type.kind === 'DOUBLE' && !hasQuery(expression);
}

/** For the default of a column, a domain or a variable. */
export function requireAllowedDefault(
  expression: Expression,
  type: SqlType,
  context: Context,
): void {
  const { syntaxOra, syntaxPgs, syntaxMss } = context.rules;
  const isFree = context.state.user === SYSTEM_USER || syntaxOra || syntaxPgs || syntaxMss;
  if (isFree || isAllowedDefault(expression, type)) return;
  const allowed = 'a literal, NULL, the current date or time, or the current user';
  fail('42581', `A default must be ${allowed}`, expression);
}

function literalText({ context }: Edit, { value, type: from }: Literal, type: SqlType): string {
  if (value === null) return 'NULL';
  if (type.kind === 'DOUBLE' && isNumber(from)) return formatLiteral(value, from);
  const convert = converter(from, type, 'assign', context);
  return formatLiteral(convert ? convert(value) : value, type);
}

/** What DB2's DEFAULT without a value means. */
function impliedDefault(type: SqlType): string {
  if (isDateTime(type)) return `CURRENT_${type.kind.split(' ')[0]}`;
  const texts: Partial<Record<Family, string>> = {
    number: '0',
    text: "''",
    bytes: "X''",
    boolean: 'FALSE',
  };
  return texts[familyOf(type)] ?? 'NULL';
}

/** A DEFAULT or ON UPDATE value. A literal is kept as a literal of the column's own type. */
export function storeDefault(
  edit: Edit,
  expression: Expression,
  type: SqlType,
  source = edit.source,
): StoredSql {
  const { context } = edit;
  if (expression.kind === 'default') return { text: impliedDefault(type), references: [] };
  requireAllowedDefault(expression, type, context);
  if (expression.kind === 'literal') {
    return { text: at(expression, () => literalText(edit, expression, type)), references: [] };
  }
  const recorder = new Recorder();
  const given = compileExpression(expression, context, { recorder }).type;
  const hasItems = expression.kind === 'array' && expression.items.length > 0;
  if (hasItems || (isDateTime(type) && isDateTime(given) && !canCast(given, type))) {
    fail('42562', "The default does not fit the column's type", expression);
  }
  at(expression, () => converter(given, type, 'assign', context));
  return recorder.stored(source, expression);
}
