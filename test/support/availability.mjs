import { describe, it } from 'vitest';

/** A suite that needs a program which may be absent. It skips and says so; under CI it fails. */
export function describeNeeding(need, available, title, suite) {
  if (available) return describe(title, suite);
  const notice = `${title}: skipped, because it needs ${need}`;
  if (process.env.CI !== 'true') {
    console.warn(notice);
    return it.skip(notice);
  }
  return it(title, () => {
    throw new Error(`This suite needs ${need}`);
  });
}
