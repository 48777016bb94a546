// What the listening thread and a database's thread say to each other.
import type { MessagePort } from 'node:worker_threads';
import type { OpenOptions } from '../database/location.ts';
import type { ShutdownMode } from '../database/persistence.ts';
import type { Login, Ticket } from '../protocol/login.ts';
import type { Writer } from '../protocol/messages.ts';
import { int32At } from '../types/binary/input.ts';
import { BinaryOutput, setInt32At } from '../types/binary/output.ts';

export interface Join {
  readonly kind: 'join';
  readonly channel: number;
  readonly login: Login;
  readonly ticket: Ticket;
  readonly cancelFlag: Int32Array;
  readonly logsStatements: boolean;
}

export type Order =
  | { readonly kind: 'open'; readonly url: string; readonly options: OpenOptions }
  | Join
  | { readonly kind: 'leave'; readonly channel: number }
  /** Ends the session if it has a transaction open. */
  | { readonly kind: 'expire'; readonly channel: number }
  /** Without a mode, the database stays open for whoever else uses it. */
  | { readonly kind: 'close'; readonly mode?: ShutdownMode };

export interface Fault {
  readonly sqlState: string;
  readonly message: string;
}

export type Notice =
  | { readonly kind: 'opened'; readonly warnings: readonly string[] }
  | { readonly kind: 'ended'; readonly channel: number }
  | { readonly kind: 'statement'; readonly channel: number; readonly sql: string }
  | { readonly kind: 'closed'; readonly fault?: Fault };

const LARGEST_KEPT_BUFFER = 1 << 20;

/**
 * One end of the link. The wire messages of one turn of the event loop cross in a single bundle,
 * which shares the cost of waking the other thread. Everything arrives in the order it was sent.
 */
export class LinkEnd<Sent, Received> {
  readonly #port: MessagePort;
  #bundle = new BinaryOutput();
  #isFlushDue = false;

  constructor(
    port: MessagePort,
    onControl: (control: Received) => void,
    onMessage: (channel: number, message: Buffer) => void,
  ) {
    this.#port = port;
    port.on('message', (data: Received | Uint8Array) => {
      if (!(data instanceof Uint8Array)) return onControl(data);
      const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
      this.#isFlushDue = true;
      for (let at = 0; at < bytes.length;) {
        const end = at + 8 + int32At(bytes, at + 4);
        onMessage(int32At(bytes, at), bytes.subarray(at + 8, end));
        at = end;
      }
      this.#flush();
    });
  }

  /** If `write` fails, nothing is sent. */
  send(channel: number, write: Writer): void {
    const bundle = this.#bundle;
    const start = bundle.reserve(8);
    try {
      write(bundle);
    } catch (error) {
      bundle.size = start;
      throw error;
    }
    setInt32At(bundle.bytes, start, channel);
    setInt32At(bundle.bytes, start + 4, bundle.size - start - 8);
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    setImmediate(() => this.#flush());
  }

  tell(control: Sent): void {
    this.#flush();
    this.#port.postMessage(control);
  }

  #flush(): void {
    const bundle = this.#bundle;
    this.#isFlushDue = false;
    if (bundle.size === 0) return;
    if (bundle.bytes.length > LARGEST_KEPT_BUFFER) {
      this.#bundle = new BinaryOutput();
      this.#port.postMessage(bundle.written(), [bundle.bytes.buffer as ArrayBuffer]);
      return;
    }
    this.#port.postMessage(new Uint8Array(bundle.written()));
    bundle.size = 0;
  }
}
