// The messages that begin a session, and the one that cancels its statement from outside.
import type { BinaryInput } from '../types/binary/input.ts';
import type { Exact } from '../types/value.ts';
import { Part } from './codes.ts';
import { type Writer, partOf } from './messages.ts';

export interface Login {
  /** An alias; or an alias, a semicolon and the path of a database to open. */
  readonly database: string;
  readonly user: string;
  readonly password: string;
  readonly zoneName: string;
  /** Seconds east of UTC, now. */
  readonly zoneOffset: number;
}

/** What names a session in an HTTP request or a cancellation. */
export interface Ticket {
  readonly database: number;
  readonly session: Exact;
  readonly cancelKey: number;
}

export function loginPart({ database, user, password, zoneName, zoneOffset }: Login): Writer {
  return partOf(Part.LOGIN, (output) => {
    for (const text of [database, user, password, zoneName]) output.text(text);
    output.int32(zoneOffset);
  });
}

export function readLogin(input: BinaryInput): Login {
  const [database, user, password, zoneName] = Array.from({ length: 4 }, () => input.text());
  return { database, user, password, zoneName, zoneOffset: input.int32() };
}

/** `properties` are `name=value` pairs that change how the JDBC driver behaves. */
export function welcomePart(ticket: Ticket, uniqueName: string, properties: string): Writer {
  return partOf(Part.WELCOME, (output) => {
    output.int32(ticket.database);
    output.int64(ticket.session);
    output.text(uniqueName);
    output.text(properties);
    output.int32(ticket.cancelKey);
  });
}

export function readWelcome(input: BinaryInput): Ticket {
  const [database, session] = [input.int32(), input.int64(), input.text(), input.text()] as const;
  return { database, session, cancelKey: input.int32() };
}

export function cancelPart(ticket: Ticket): Writer {
  return partOf(Part.CANCEL, (output) => {
    output.int32(ticket.database);
    output.int64(ticket.session);
    output.int64(-1);
    output.int32(ticket.cancelKey);
    output.text('');
  });
}

export function readCancel(input: BinaryInput): Ticket {
  const [database, session] = [input.int32(), input.int64(), input.int64()] as const;
  return { database, session, cancelKey: input.int32() };
}
