import { Part } from '../../protocol/codes.ts';
import { readLobPart, writeLobPart } from '../../protocol/lob-parts.ts';
import { DONE, type Writer, readParts } from '../../protocol/messages.ts';
import type { BinaryInput } from '../../types/binary/input.ts';
import { fail } from '../../types/errors.ts';
import type { Awaitable, ServedSession } from './served-session.ts';
import { endTransaction, getAttribute, setAttribute, setSavepoint } from './session-requests.ts';
import {
  editRow,
  execute,
  executeBatch,
  prepare,
  runDirect,
  runDirectBatch,
} from './statement-requests.ts';

type Handler = (served: ServedSession, input: BinaryInput) => Awaitable<Writer>;

const HANDLERS: Readonly<Partial<Record<number, Handler>>> = {
  [Part.DIRECT]: runDirect,
  [Part.DIRECT_BATCH]: runDirectBatch,
  [Part.PREPARE]: prepare,
  [Part.EXECUTE]: execute,
  [Part.BATCH]: executeBatch,
  [Part.EDIT_ROW]: editRow,
  [Part.GET_ATTRIBUTE]: getAttribute,
  [Part.SET_ATTRIBUTE]: setAttribute,
  [Part.END_TRANSACTION]: endTransaction,
  [Part.SAVEPOINT]: setSavepoint,
  [Part.RESET]: (served) => served.reset(),
  [Part.FETCH]: ({ results }, input) =>
    results.block(Number(input.int64()), input.int32(), input.int32()),
  [Part.CLOSE_RESULT]({ results }, input) {
    results.close(Number(input.int64()));
    return DONE;
  },
  [Part.FREE]({ statements }, input) {
    statements.delete(Number(input.int64()));
    return DONE;
  },
  [Part.LOB]({ lobs }, input) {
    const answer = lobs.answer(readLobPart(input));
    return (output) => writeLobPart(output, answer);
  },
  [Part.DISCONNECT]({ session }) {
    session.close();
    return DONE;
  },
};

/** A request is one part, followed by the large objects that its values name. */
export function answerRequest(served: ServedSession, message: Buffer): Awaitable<Writer> {
  const parts = readParts(message);
  const { kind, input } = parts[0];
  if (parts.length > 1) served.lobs.receive(parts.slice(1));
  if (kind === Part.UPLOAD) return DONE;
  served.lobs.startRequest();
  const handler = HANDLERS[kind] ?? fail('08000', `The request ${kind} is not expected here`);
  return handler(served, input);
}
