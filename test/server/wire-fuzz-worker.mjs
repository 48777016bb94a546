// Hands a served session damaged requests with no socket between, each followed by the sound one.
import { openSession } from '../../src-engine/database/open.ts';
import { Part } from '../../src-engine/protocol/codes.ts';
import { Inbox } from '../../src-engine/protocol/inbox.ts';
import { measureMessage, messageOf } from '../../src-engine/protocol/messages.ts';
import { answerRequest } from '../../src-engine/server/hosting/requests.ts';
import { ServedSession } from '../../src-engine/server/hosting/served-session.ts';
import { SqlError } from '../../src-engine/types/errors.ts';
import { dice } from '../support/dice.mjs';
import { cancelFlag, firstSeed, inputs, material, tryInput } from '../support/fuzz-thread.mjs';
import { conversation, mutateMessage } from '../support/wire-fuzz.mjs';

const requests = material
  .map((bytes) => Buffer.from(bytes))
  .filter((request) => request[0] !== Part.DISCONNECT);
const ROUND = requests.length * 4;

async function send(served, bytes) {
  const inbox = new Inbox(measureMessage);
  inbox.push(bytes);
  const message = inbox.take();
  if (!message) return 'incomplete';
  messageOf(await answerRequest(served, message));
  return 'accepted';
}

for (let tried = 0, seed = firstSeed; tried < inputs; seed++) {
  const random = dice(seed);
  const session = await openSession(`jdbc:hsqldb:mem:fuzz${seed};shutdown=true`, {});
  session.context.cancelFlag = cancelFlag;
  const ticket = { database: 0, session: 1, cancelKey: 1 };
  const served = new ServedSession(session, { zoneName: 'UTC', zoneOffset: 0 }, ticket);
  await served.command(conversation().definition);
  for (let step = 0; step < ROUND && !session.context.closed; step++) {
    const sound = requests[step % requests.length];
    // A damaged request that succeeded would take the number that the sound one's result has.
    const isNumbered = step < requests.length && (step === 0 || sound[0] === Part.PREPARE);
    const times = isNumbered ? 0 : Math.min(2 + (sound.length >> 5), 12);
    for (let count = 0; count < times && tried < inputs; count++, tried++) {
      const damaged = mutateMessage(random, sound);
      await tryInput(`FUZZ_SEED=${seed} ${damaged.toString('hex')}`, () => send(served, damaged));
    }
    await send(served, sound).catch((error) => {
      if (!(error instanceof SqlError)) throw error;
    });
  }
  session.close();
}
