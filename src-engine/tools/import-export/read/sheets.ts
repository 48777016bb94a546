/** The sheet with that name in any letter case, or with that number from 1. By default the first. */
export function chooseSheet(sheets: readonly string[], wanted?: string): string {
  if (wanted === undefined) return sheets[0];
  const found =
    sheets.find((name) => name === wanted) ??
    sheets.find((name) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^[1-9]\d*$/.test(wanted) ? sheets.at(Number(wanted) - 1) : undefined);
  if (found === undefined)
    throw new Error(`There is no sheet ${wanted}, only ${sheets.join(', ')}`);
  return found;
}
