import type { Driver } from '../driver.ts';
import { type Address, addressOf, numberProperty } from './address.ts';
import { RemoteConnection, type RemoteSession } from './connection.ts';
import { LinkLost, loginFailure } from './failures.ts';
import { Session2 } from './session.ts';
import { type Transport, dialer } from './transport.ts';

/** A 1.8 server hangs up on the greeting of 2.x, and is then tried in its own protocol. */
async function logIn(address: Address): Promise<[RemoteSession, Transport]> {
  const dial = await dialer(address);
  try {
    const session = new Session2(address, dial);
    return [session, await session.logIn()];
  } catch (error) {
    if (!(error instanceof LinkLost) || address.isHttp || address.isSecure) throw error;
    const { Session1 } = await import('./legacy/session.ts');
    const session = new Session1(address, dial);
    return [session, await session.logIn()];
  }
}

export const driver: Driver = {
  async connect(url, options) {
    const address = addressOf(url, options);
    const seconds = numberProperty(address, 'socket_timeout', 0);
    const [session, transport] = await logIn(address).catch((error: unknown) => {
      throw loginFailure(error, address);
    });
    try {
      const readOnly = await session.isReadOnly();
      transport.seconds = seconds;
      return new RemoteConnection(session, readOnly);
    } catch (error) {
      transport.close();
      throw error;
    }
  },
};
