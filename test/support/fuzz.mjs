/**
 * How many inputs a fuzz test tries: a few, unless FUZZ_INPUTS asks for a long run. One whose inputs
 * are dear then tries that number divided by their `cost`.
 */
export function fuzzInputs(few, cost = 1) {
  return process.env.FUZZ_INPUTS ? Math.ceil(Number(process.env.FUZZ_INPUTS) / cost) : few;
}

/** FUZZ_SEED repeats a fault, or begins a run elsewhere. */
export const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

/**
 * A copy of `pieces` (bytes, tokens or lines) with up to three changes: one is dropped, replaced,
 * added or repeated, two are swapped, or the end is cut off. `other` makes a new piece.
 */
export function mutate({ below, between, either }, pieces, other) {
  const copy = [...pieces];
  for (let changes = between(1, 3); changes > 0 && copy.length > 0; changes--) {
    const [at, there] = [below(copy.length), below(copy.length)];
    const replace = () => copy.splice(at, 1, other(copy[at]));
    either(
      replace,
      replace,
      replace,
      () => copy.splice(at, between(1, 3)),
      () => copy.splice(at, 0, other(copy[at])),
      () => copy.splice(at, 0, ...copy.slice(there, there + between(1, 8))),
      () => ([copy[at], copy[there]] = [copy[there], copy[at]]),
      () => copy.splice(Math.max(at, there)),
    );
  }
  return copy;
}
