// The requests about a session's attributes and its transaction.
import { type ResultColumn, rowsOf } from '../../executor/command.ts';
import { Attribute, Ending, Part } from '../../protocol/codes.ts';
import { DONE, type Writer } from '../../protocol/messages.ts';
import { ATTRIBUTE_TYPES, codecsFor, openList, readRows } from '../../protocol/rows.ts';
import { quoteIdentifier } from '../../syntax/identifiers.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import { fail } from '../../types/errors.ts';
import { ALL_ROWS } from './results.ts';
import { type Awaitable, type ServedSession, whenReady } from './served-session.ts';

/** JDBC's number for a level is 2 to the power of its place. */
const LEVELS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];
const CHARACTERISTICS = 'SET SESSION CHARACTERISTICS AS TRANSACTION';
const COLUMNS = ATTRIBUTE_TYPES.map((type): ResultColumn => ({ label: '', type, nullable: true }));

function done(served: ServedSession, sql: string): Awaitable<Writer> {
  return whenReady(served.command(sql), () => DONE);
}

export function getAttribute({ context, results }: ServedSession, input: BinaryInput): Writer {
  const { state, transaction, database, catalog } = context;
  const which = input.byte();
  const isolation = transaction.active
    ? transaction.isolation
    : (state.nextModes?.isolation ?? state.isolation);
  const readOnly = database.readOnly || (state.nextModes?.readOnly ?? state.readOnly);
  const flag = which === Attribute.AUTO_COMMIT ? state.autoCommit : readOnly;
  const row = [which, 2 ** LEVELS.indexOf(isolation), flag, catalog.name];
  return (output) => results.write(output, Part.ROWS, rowsOf(COLUMNS, [row]), ALL_ROWS);
}

export function setAttribute(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  openList(input);
  const [row = fail('08000', 'No attribute is given')] = readRows(
    input,
    codecsFor(ATTRIBUTE_TYPES),
  );
  const [which, number, flag, text] = row;
  if (which === Attribute.AUTO_COMMIT)
    return done(served, `SET AUTOCOMMIT ${flag ? 'TRUE' : 'FALSE'}`);
  if (which === Attribute.READ_ONLY) {
    return done(served, `${CHARACTERISTICS} READ ${flag ? 'ONLY' : 'WRITE'}`);
  }
  if (which === Attribute.ISOLATION) {
    const level = LEVELS[Math.log2(Number(number))] ?? fail('S1000', 'That is no isolation level');
    return done(served, `${CHARACTERISTICS} ISOLATION LEVEL ${level}`);
  }
  const { name } = served.context.catalog;
  return text === name ? DONE : fail('3D000', `The only catalog is ${name}`);
}

export function endTransaction(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  const ending = input.int32();
  switch (ending) {
    case Ending.COMMIT:
      served.log?.('COMMIT');
      served.session.commit();
      return DONE;
    case Ending.ROLLBACK:
      return done(served, 'ROLLBACK');
    case Ending.COMMIT_AND_CHAIN:
      return done(served, 'COMMIT AND CHAIN');
    case Ending.ROLLBACK_AND_CHAIN:
      return done(served, 'ROLLBACK AND CHAIN');
    case Ending.TO_SAVEPOINT:
      return done(served, `ROLLBACK TO SAVEPOINT ${quoteIdentifier(input.text())}`);
    case Ending.RELEASE_SAVEPOINT:
      return done(served, `RELEASE SAVEPOINT ${quoteIdentifier(input.text())}`);
    case Ending.PREPARE_COMMIT:
      // Conflicts are found as rows change, so a transaction that is still open can commit.
      return DONE;
    default:
      return fail('08000', `The ending ${ending} of a transaction is not known`);
  }
}

export function setSavepoint(served: ServedSession, input: BinaryInput): Awaitable<Writer> {
  input.skip(4);
  return done(served, `SAVEPOINT ${quoteIdentifier(input.text())}`);
}
