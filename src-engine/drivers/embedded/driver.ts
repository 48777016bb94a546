import { openSession } from '../../database/open.ts';
import type { Driver } from '../driver.ts';
import { EmbeddedConnection } from './connection.ts';

export const driver: Driver = {
  async connect(url, options) {
    const session = await openSession(url, options);
    session.context.cancelFlag = options.cancelFlag ?? null;
    return new EmbeddedConnection(session);
  },
};
