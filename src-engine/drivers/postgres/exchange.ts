import type { Duplex } from 'node:stream';
import { type Client, DatabaseError, type FieldDef } from 'pg';

/** The messages that pg lets a query of one's own send. Its types lack most of them. */
export interface Channel {
  readonly stream: Duplex;
  parse(message: { text: string }): void;
  bind(message: { values: readonly (string | null)[] }): void;
  describe(message: { type: 'S' | 'P' }): void;
  execute(message: { rows: number }): void;
  close(message: { type: 'P' }): void;
  flush(): void;
  sync(): void;
  sendCopyFromChunk(bytes: Buffer): void;
  endCopyFrom(): void;
  sendCopyFail(reason: string): void;
  once(event: 'readyForQuery' | 'end', listener: () => void): void;
  off(event: 'readyForQuery' | 'end', listener: () => void): void;
}

export interface Listener {
  /** Sends the first messages. */
  start(channel: Channel): void;
  fields?(fields: FieldDef[]): void;
  /** The rows that were asked for have come. True if more have now been asked for. */
  suspended?(): boolean;
  /** The server waits for the rows of a COPY. */
  copyIn?(): void;
  copyOut?(line: Buffer): void;
  failed?(): void;
}

/** One turn of the extended protocol, from Parse to Sync. It gives the command's tag. Its rows go to a `RowTap`. */
export function exchange(
  client: Client,
  listener: Listener,
  onlyDescribes = false,
): Promise<string> {
  const channel = client.connection as unknown as Channel;
  let tag = '';
  let hasSynced = false;
  const sync = (): void => {
    if (!hasSynced) channel.sync();
    hasSynced = true;
  };
  return new Promise((resolve, reject) => {
    const query = {
      submit(): void {
        channel.stream.cork();
        listener.start(channel);
        if (onlyDescribes) sync();
        else channel.flush();
        channel.stream.uncork();
      },
      handleRowDescription: ({ fields }: { fields: FieldDef[] }) => listener.fields?.(fields),

      handleCopyData: ({ chunk }: { chunk: Buffer }) => listener.copyOut?.(chunk),
      handleCopyInResponse(): void {
        if (listener.copyIn) listener.copyIn();
        else channel.sendCopyFail('a statement has no standard input; use hyperdesk import');
      },
      handlePortalSuspended(): void {
        if (listener.suspended?.()) return channel.flush();
        channel.close({ type: 'P' });
        sync();
      },
      handleCommandComplete({ text }: { text: string }): void {
        tag = text;
        sync();
      },
      handleEmptyQuery: sync,
      handleReadyForQuery: () => resolve(tag),
      // pg forgets the query here, before the server has told the state of the transaction.
      handleError(error: Error): void {
        listener.failed?.();
        if (!(error instanceof DatabaseError)) return reject(error);
        const settle = (): void => {
          channel.off('readyForQuery', settle);
          channel.off('end', settle);
          reject(error);
        };
        channel.once('readyForQuery', settle);
        channel.once('end', settle);
        sync();
      },
    };
    client.query(query);
  });
}
