// Damaged answers. FUZZ_INPUTS sets their number.
import { expect, it, onTestFinished } from 'vitest';
import { Connection } from '../../../src-engine/client/connection.ts';
import { addressOf } from '../../../src-engine/drivers/hsql/address.ts';
import { RemoteConnection } from '../../../src-engine/drivers/hsql/connection.ts';
import { Session1 } from '../../../src-engine/drivers/hsql/legacy/session.ts';
import { Session2 } from '../../../src-engine/drivers/hsql/session.ts';
import { Transport, dialer } from '../../../src-engine/drivers/hsql/transport.ts';
import { measureMessage } from '../../../src-engine/protocol/messages.ts';
import { SqlError } from '../../../src-engine/types/errors.ts';
import { describeNeeding } from '../../support/availability.mjs';
import { dice } from '../../support/dice.mjs';
import { fuzzInputs } from '../../support/fuzz.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../../support/judge.mjs';
import { open, serve } from '../../support/our-servers.mjs';
import { startRealServer18 } from '../../support/real-servers.mjs';
import { conversation, mutateMessage } from '../../support/wire-fuzz.mjs';

/** Gives the answers in order, and hangs up on one that is incomplete. */
class Replay extends Transport {
  readonly #answers: Buffer[];

  constructor(address, measure, answers: Buffer[]) {
    super(address, measure);
    this.seconds = 0;
    this.#answers = answers;
  }

  protected send(): void {
    if (!this.receive(this.#answers.shift() ?? Buffer.alloc(0))) this.fail(new Error('Hung up'));
  }

  protected destroy(): void {}
}

async function fuzz(url: string, Session: typeof Session1 | typeof Session2) {
  const { definition, visit } = conversation(Session === Session1);
  await (await open(url)).execute(definition);
  const address = addressOf(`${url};fetch_size=2`, {});
  async function talk(dial) {
    const session = new Session(address, dial);
    await session.logIn();
    const connection = new Connection(new RemoteConnection(session, await session.isReadOnly()));
    await visit(connection).finally(() => connection.close());
  }
  const answers: Buffer[] = [];
  const dial = await dialer(address);
  await talk((measure) => {
    const transport = dial(measure);
    const exchange = transport.exchange.bind(transport);
    transport.exchange = (message) =>
      exchange(message).then((reply) => (answers.push(reply), reply));
    return transport;
  });
  let refused = 0;
  for (let seed = 0; seed < fuzzInputs(600); seed++) {
    const random = dice(seed);
    // The longer of two, since that has more fields.
    const [at] = random
      .several(2, 2, () => random.below(answers.length))
      .sort((a, b) => answers[b].length - answers[a].length);
    const damaged = answers.with(at, mutateMessage(random, answers[at]));
    await talk((measure = measureMessage) => new Replay(address, measure, damaged)).catch(
      (error) => {
        if (!(error instanceof SqlError)) throw new Error(`Seed ${seed}: ${error.stack}`);
        refused++;
      },
    );
  }
  expect(refused).toBeGreaterThan(0);
}

it('reads a damaged answer, or fails with an SQL error', { timeout: 3_600_000 }, async () => {
  await fuzz((await serve()).url(), Session2);
});

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'from HSQLDB 1.8', () => {
  it('reads a damaged answer, or fails with an SQL error', { timeout: 3_600_000 }, async () => {
    const real = await startRealServer18();
    onTestFinished(real.stop);
    await fuzz(real.url, Session1);
  });
});
