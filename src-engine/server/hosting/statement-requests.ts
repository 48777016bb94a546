// The requests that prepare and run statements.
import type { Prepared } from '../../database/prepared.ts';
import {
  type KeyRequest,
  type Rows,
  type StatementResult,
  rowsOf,
} from '../../executor/command.ts';
import { Cursor, Gives, Keys, NO_COUNT, Part, RowEdit } from '../../protocol/codes.ts';
import { errorPart } from '../../protocol/faults.ts';
import { DONE, type Writer, countPart, writePart } from '../../protocol/messages.ts';
import { readKeyColumns, skipTypeCodes, writeParameters } from '../../protocol/metadata.ts';
import { codecsFor, listPart, openList, readRow, readRows } from '../../protocol/rows.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import { fail } from '../../types/errors.ts';
import { BIGINT, INTEGER, VARCHAR } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { describeParameters, givesOf } from './describe.ts';
import { ALL_ROWS, type Wish } from './results.ts';
import { type Awaitable, type ServedSession, whenReady } from './served-session.ts';
import { NOT_UPDATABLE, ServedStatement, converted } from './served-statement.ts';

function readKeyRequest(input: BinaryInput): KeyRequest {
  const mode = input.byte();
  if (mode === Keys.BY_NAME || mode === Keys.BY_PLACE) return readKeyColumns(input);
  return mode === Keys.PRIMARY ? 'primary' : mode === Keys.GENERATED;
}

function statementOf({ statements }: ServedSession, id: number): ServedStatement {
  return statements.get(id) ?? fail('07502', 'The prepared statement is no longer valid');
}

/** For SQL that is run as it is. */
function parse({ session }: ServedSession, sql: string, keys: KeyRequest): Prepared[] {
  const statements = session.prepare(sql, keys);
  if (
    statements.some(
      ({ parameterCount, statement }) => parameterCount > 0 && statement.kind !== 'explain-plan',
    )
  ) {
    fail('42575', 'A parameter is allowed only in a prepared statement');
  }
  return statements;
}

async function runEach(
  served: ServedSession,
  statements: readonly Prepared[],
): Promise<StatementResult> {
  let result: StatementResult = {};
  for (const statement of statements) {
    result = await served.run(statement, []);
    while (result.rows?.read());
  }
  return result;
}

export function runDirect(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  const [maxRows, fetchSize] = [input.int32(), input.int32()];
  const [expected, sql] = [input.byte(), input.text()];
  const wish: Wish = { maxRows, fetchSize, cursor: input.byte() };
  input.skip(2);
  const keys = readKeyRequest(input);
  const isPlain = !keys && !served.log && !(wish.cursor & Cursor.UPDATABLE);
  const filled = isPlain ? served.templates.find(sql) : undefined;
  const statements = filled ? [filled.prepared] : parse(served, sql, keys);
  const last = statements.at(-1);
  if (!last) return DONE;
  if (expected !== Gives.EITHER) {
    const { kind } = last.statement;
    const gives = kind === 'call-statement' ? expected : givesOf(served.context, last);
    if (gives === Gives.ROWS && expected === Gives.COUNT && kind === 'query') {
      fail('07503', 'The statement gives rows, not a count');
    }
    if (gives === Gives.COUNT && expected === Gives.ROWS && served.context.rules.restrictExec) {
      fail('07504', 'The statement gives a count, not rows');
    }
  }
  const answer = (): Awaitable<Writer> =>
    new ServedStatement(served, last, wish.cursor).execute(filled?.values ?? [], wish);
  return statements.length === 1 ? answer() : runEach(served, statements.slice(0, -1)).then(answer);
}

export function prepare(served: ServedSession, input: BinaryInput): Writer {
  const { session, context, results } = served;
  input.skip(1);
  const [sql, wanted] = [input.text(), input.byte()];
  const statements = session.prepare(sql, readKeyRequest(input));
  if (statements.length !== 1) fail('42581', 'Exactly one statement can be prepared at a time');
  const statement = new ServedStatement(served, statements[0], wanted);
  const { prepared, editable } = statement;
  const { description } = results.layoutOf(prepared.plan().columns ?? [], editable);
  const parameters = describeParameters(context, prepared);
  const gives = givesOf(context, prepared);
  const id = ++served.lastStatement;
  served.statements.set(id, statement);
  return (output) => {
    writePart(output, Part.PREPARED, () => {
      output.byte(gives);
      output.int64(id);
      output.byte(editable ? wanted : wanted & ~Cursor.UPDATABLE);
      output.put(description);
      writeParameters(output, parameters);
    });
    if (wanted & Cursor.UPDATABLE && !editable && gives === Gives.ROWS) NOT_UPDATABLE(output);
  };
}

export function execute(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  const maxRows = input.int32();
  const fetchSize = input.int32();
  const statement = statementOf(served, Number(input.int64()));
  const wish: Wish = { maxRows, fetchSize, cursor: input.byte() };
  input.skip(6);
  return statement.execute(readRow(input, statement.codecs), wish);
}

/** A batch stops at its first failure, which follows the counts of what has run. */
async function runBatch(
  served: ServedSession,
  rows: readonly Row[],
  run: (row: Row) => Awaitable<StatementResult>,
): Promise<Writer> {
  const counts: Row[] = [];
  const keys: Row[] = [];
  let keyColumns: Rows['columns'] | undefined;
  let failure: Writer | undefined;
  try {
    for (const row of rows) {
      served.context.poll();
      const pending = run(row);
      const result = pending instanceof Promise ? await pending : pending;
      const { generatedKeys } = result;
      result.rows?.close();
      counts.push([result.rows || result.moreRows ? NO_COUNT : (result.updateCount ?? 0)]);
      keyColumns = generatedKeys?.columns;
      for (const key of generatedKeys?.read() ?? []) keys.push(key);
    }
  } catch (error) {
    failure = errorPart(error);
  }
  return (output) => {
    listPart(Part.BATCH_COUNTS, [INTEGER], counts)(output);
    if (keyColumns) served.results.write(output, Part.KEYS, rowsOf(keyColumns, keys), ALL_ROWS);
    failure?.(output);
  };
}

export function executeBatch(served: ServedSession, input: BinaryInput): Promise<Writer> {
  const statement = statementOf(served, openList(input));
  return runBatch(served, readRows(input, statement.codecs), (row) => statement.run(row));
}

export function runDirectBatch(served: ServedSession, input: BinaryInput): Promise<Writer> {
  openList(input);
  return runBatch(served, readRows(input, codecsFor([VARCHAR])), ([sql]) =>
    runEach(served, parse(served, typeof sql === 'string' ? sql : '', false)),
  );
}

export function editRow(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  const { query, codecs, keys } = served.results.editable(Number(input.int64()));
  const action = input.int32();
  const given = skipTypeCodes(input);
  input.skip(4);
  const row = readRow(input, [...codecs, ...codecsFor([BIGINT])]);
  const number = row.pop() as number;
  const key = keys.get(number);
  if (action !== RowEdit.INSERT && !key) failRowGone();
  if (action === RowEdit.UPDATE && !given.slice(0, row.length).includes(true)) return DONE;
  const edit = query.edit(action, row, given, key);
  const [prepared] = served.session.prepare(edit.sql);
  const values = converted(
    edit.values.map(([, value]) => value),
    edit.values.map(([{ type }]) => type),
    prepared.plan().parameters,
    served.context,
  );
  return whenReady(served.run(prepared, values), ({ updateCount }) => {
    if (!updateCount) failRowGone();
    if (key && action === RowEdit.UPDATE) keys.set(number, query.keyAfterUpdate(row, given, key));
    if (action === RowEdit.DELETE) keys.delete(number);
    return countPart(1);
  });
}

function failRowGone(): never {
  return fail('24521', 'The row has been changed or deleted since it was read');
}
