/** A value of the file, for a message. */
export interface Example {
  readonly row: number;
  readonly text: string;
}

/** So many failures, and no more successes, show that a column is of another kind. */
const ENOUGH_MISSES = 20;

/** How a column's values fare in each of one or two notations, such as day or month first. */
export class Readings<Notation, Written> {
  readonly notations: readonly Notation[];
  /** By notation: the first value that no other notation reads. */
  readonly onlyIn: (Example | undefined)[] = [];
  /** The first value that both read, each in its own way. */
  torn: Example | undefined;
  firstMiss: Example | undefined;
  hits = 0;
  misses = 0;
  readonly #differ: (first: Written, second: Written) => boolean;

  constructor(
    notations: readonly Notation[],
    differ: (first: Written, second: Written) => boolean,
  ) {
    this.notations = notations;
    this.#differ = differ;
  }

  get isHopeless(): boolean {
    return this.misses > ENOUGH_MISSES && this.misses >= this.hits;
  }

  /** Some values need one notation, and some the other. */
  get isMixed(): boolean {
    return this.onlyIn[0] !== undefined && this.onlyIn[1] !== undefined;
  }

  /** The notation that some value needs, unless they disagree. */
  get proven(): Notation | undefined {
    return this.isMixed ? undefined : this.notations.find((_, index) => this.onlyIn[index]);
  }

  add(first: Written | undefined, second: Written | undefined, row: number, text: string): void {
    if (!first && !second) {
      this.misses++;
      this.firstMiss ??= { row, text };
      return;
    }
    this.hits++;
    if (!first || !second) this.onlyIn[first ? 0 : 1] ??= { row, text };
    else if (first !== second && this.#differ(first, second)) this.torn ??= { row, text };
  }
}
