import { Connection } from '../../../src-engine/client/connection.ts';
import { RemoteConnection } from '../../../src-engine/drivers/hsql/connection.ts';
import { Session1 } from '../../../src-engine/drivers/hsql/legacy/session.ts';
import { Session2 } from '../../../src-engine/drivers/hsql/session.ts';
import { conversation } from '../../support/wire-fuzz.mjs';

/** Logs in over the transport that `dial` makes, and sends every kind of request. */
export async function talk(address, dial, isOld) {
  const session = new (isOld ? Session1 : Session2)(address, dial);
  await session.logIn();
  const connection = new Connection(new RemoteConnection(session, await session.isReadOnly()));
  await conversation(isOld)
    .visit(connection)
    .finally(() => connection.close());
}
