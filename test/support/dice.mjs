/** Seeded random choices: the same seed always gives the same ones. */
export function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const fraction = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  const between = (least, most) => least + below(most - least + 1);
  const pick = (list) => list[below(list.length)];
  return {
    below,
    between,
    pick,
    chance: (share) => fraction() < share,
    /** Calls one of the functions. */
    either: (...makers) => pick(makers)(),
    several: (least, most, make) => Array.from({ length: between(least, most) }, (_, i) => make(i)),
    /** Up to `count` different items, in a random order. */
    some(list, count) {
      const rest = [...list];
      const length = Math.min(count, rest.length);
      return Array.from({ length }, () => rest.splice(below(rest.length), 1)[0]);
    },
  };
}
