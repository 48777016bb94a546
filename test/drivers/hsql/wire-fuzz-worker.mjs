// Replays a server's answers to the client, with one of them damaged.
import { Transport } from '../../../src-engine/drivers/hsql/transport.ts';
import { measureMessage } from '../../../src-engine/protocol/messages.ts';
import { dice } from '../../support/dice.mjs';
import { firstSeed, inputs, material, tryInput } from '../../support/fuzz-thread.mjs';
import { mutateMessage } from '../../support/wire-fuzz.mjs';
import { talk } from './talk.mjs';

/** Gives the answers in order, and hangs up on one that is incomplete. */
class Replay extends Transport {
  #answers;

  constructor(address, measure, answers) {
    super(address, measure);
    this.seconds = 0;
    this.#answers = answers;
  }

  send() {
    if (!this.receive(this.#answers.shift() ?? Buffer.alloc(0))) this.fail(new Error('Hung up'));
  }

  destroy() {}
}

const { address, isOld } = material;
const answers = material.answers.map((bytes) => Buffer.from(bytes));

for (let seed = firstSeed; seed < firstSeed + inputs; seed++) {
  const random = dice(seed);
  // The longer of two, since that has more fields.
  const [at] = random
    .several(2, 2, () => random.below(answers.length))
    .sort((a, b) => answers[b].length - answers[a].length);
  const damaged = answers.with(at, mutateMessage(random, answers[at]));
  const dial = (measure = measureMessage) => new Replay(address, measure, damaged);
  await tryInput(`FUZZ_SEED=${seed}`, () => talk(address, dial, isOld));
}
