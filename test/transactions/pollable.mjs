import { setImmediate } from 'node:timers/promises';
import { engine } from '../support/engine.mjs';

/** Our statements run at once unless they wait, so one turn of the event loop tells which. */
export const pollable = {
  async connect(url) {
    const connection = await engine.connect(url);
    let reply;
    return {
      ...connection,
      start(sql) {
        reply = undefined;
        void connection.execute(sql).then((answer) => (reply = answer));
      },
      poll: () => setImmediate().then(() => reply),
    };
  },
};
