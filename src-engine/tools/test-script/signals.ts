/** Why a wait or a signal failed. Each is the key of a message. */
export type SignalFault = 'signal.early' | 'signal.unheard' | 'signal.spoilt' | 'signal.never';

/** The named signals by which scripts wait for each other. One that is given stays given. */
export class Signals {
  readonly #states = new Map<string, 'given' | 'spoilt'>();
  readonly #waiters = new Set<{ name: string; wake(fault?: SignalFault): void }>();
  #running = 0;

  /** Counts a script as one that may yet give a signal, for as long as `work` lasts. */
  async during(work: () => Promise<void>): Promise<void> {
    this.#running++;
    try {
      await work();
    } finally {
      this.#running--;
      this.#breakDeadlock();
    }
  }

  /** With `mustBeFirst`, the signal must not have been given yet. */
  async wait(name: string, mustBeFirst: boolean): Promise<SignalFault | undefined> {
    const state = this.#states.get(name);
    if (state === 'spoilt') return 'signal.spoilt';
    if (state === 'given') return mustBeFirst ? 'signal.early' : undefined;
    return new Promise((wake) => {
      this.#waiters.add({ name, wake });
      this.#breakDeadlock();
    });
  }

  /** With `mustBeAwaited`, a script must be waiting already. */
  give(name: string, mustBeAwaited: boolean): SignalFault | undefined {
    const waiters = [...this.#waiters].filter((waiter) => waiter.name === name);
    const isUnheard = mustBeAwaited && waiters.length === 0;
    this.#states.set(name, isUnheard ? 'spoilt' : 'given');
    for (const waiter of waiters) {
      this.#waiters.delete(waiter);
      waiter.wake();
    }
    return isUnheard ? 'signal.unheard' : undefined;
  }

  /** Fails every wait. */
  abandon(): void {
    for (const waiter of this.#waiters) waiter.wake('signal.never');
    this.#waiters.clear();
  }

  #breakDeadlock(): void {
    if (this.#waiters.size >= this.#running) this.abandon();
  }
}
