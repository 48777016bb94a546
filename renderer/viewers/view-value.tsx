import { showDialog } from '../dialogs/dialogs.tsx';
import type { Sheet, SheetRow } from '../grid/sheet.ts';

/** Shows one value as text, JSON, a picture or bytes, and edits it where the grid can. */
export async function viewValue(sheet: Sheet, row: SheetRow, column: number): Promise<void> {
  const { ValueDialog } = await import('./value-dialog.tsx');
  await showDialog<never>((close) => (
    <ValueDialog sheet={sheet} row={row} column={column} close={close} />
  ));
}
