/** For tidying up after a failure, which a second failure must not hide. */
export async function quietly(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch {
    // The caller reports the first failure.
  }
}
