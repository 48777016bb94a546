/** Runs pieces of work one after another, in the order given. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#waiting++ === 0 ? work() : this.#last.then(work);
    const done = (): number => this.#waiting--;
    this.#last = result.then(done, done);
    return result;
  }
}
