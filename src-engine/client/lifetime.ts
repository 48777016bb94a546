import { fail } from '../types/errors.ts';

/** Whether a connection, a statement or a result is open. Each ends with its owner. */
export class Lifetime {
  readonly #owner: Lifetime | undefined;
  readonly #state: string;
  readonly #thing: string;
  #ended = false;

  /** `state` is the SQLSTATE with which a use of the closed `thing` is refused. */
  constructor(thing: string, state: string, owner?: Lifetime) {
    this.#thing = thing;
    this.#state = state;
    this.#owner = owner;
  }

  get ended(): boolean {
    return this.#ended || (this.#owner !== undefined && this.#owner.ended);
  }

  /** False if it had ended already, in which case nothing is left to release. */
  end(): boolean {
    const wasOpen = !this.ended;
    this.#ended = true;
    return wasOpen;
  }

  require(): void {
    if (this.ended) fail(this.#state, `The ${this.#thing} is closed`);
  }
}
