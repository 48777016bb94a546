import { type ReactNode, useMemo, useRef, useState } from 'react';
import { isBinary } from '../../src-engine/types/sql-type.ts';
import { Button, Callout, Placeholder } from '../controls/controls.tsx';
import { Segments } from '../controls/panes.tsx';
import { counted, grouped } from '../controls/wording.ts';
import { type Close, Dialog } from '../dialogs/dialogs.tsx';
import { saveFile } from '../dialogs/save-file.ts';
import { canWrite, editRows, entryOf } from '../editing/edits.ts';
import { CellText } from '../grid/cell-text.tsx';
import { type Sheet, type SheetRow, partOfValue } from '../grid/sheet.ts';
import { asFailure } from '../host/host.ts';
import { pictureType } from './formats.ts';
import { type Viewed, contentOf, useViewers } from './viewers.tsx';
import './viewers.css';

const LONGEST_EDITED = 1_000_000;
const LARGEST_FILE = 32 * 2 ** 20;
const EDIT = 'Edit';

interface Props {
  readonly sheet: Sheet;
  readonly row: SheetRow;
  readonly column: number;
  readonly close: Close<never>;
}

export function ValueDialog({ sheet, row, column, close }: Props): ReactNode {
  const { label, typeName, type } = sheet.result.columns[column];
  const cell = row.cells[column];
  const [draft, setDraft] = useState<string>();
  /** What the text box began with. */
  const [original, setOriginal] = useState<string>();
  const [mode, setMode] = useState<string>();
  const [error, setError] = useState('');
  const chooser = useRef<HTMLInputElement>(null);
  const value = useMemo((): Viewed => {
    const shown = draft ?? cell ?? '';
    const start = typeof shown === 'string' ? shown.slice(0, 512) : shown.preview;
    return {
      start,
      length: shown.length,
      // SQLite keeps text in any column.
      isBytes: (isBinary(type) || type.kind === 'OTHER') && /^([\da-f]{2})*$/i.test(start),
      read: async (from, count) =>
        draft?.slice(from, from + count) ?? partOfValue(sheet, row, column, from, count),
    };
  }, [draft, cell, type, sheet, row, column]);
  const viewers = useViewers(value);
  const viewer = viewers.find(({ title }) => title === mode) ?? viewers[0];
  const isWritable = canWrite(sheet, column) && row.change?.kind !== 'delete';
  const isAbsent = draft === undefined && (cell === null || cell === undefined);
  const modes = [
    ...(isAbsent ? ['Text'] : viewers.map(({ title }) => title)),
    ...(isWritable && value.length <= LONGEST_EDITED ? [EDIT] : []),
  ];
  const whole = (): Promise<string> => value.read(0, value.length);
  const report = (work: Promise<unknown>): void =>
    void work.then(
      () => setError(''),
      (reason: unknown) => setError(asFailure(reason).message),
    );

  async function choose(next: string): Promise<void> {
    if (next === EDIT) setOriginal(await whole());
    setMode(next);
  }

  async function load(file: File | undefined): Promise<void> {
    if (!file) return;
    if (file.size > LARGEST_FILE)
      throw new Error(`${file.name} is larger than ${LARGEST_FILE / 2 ** 20} MB.`);
    setDraft(await contentOf(file, isBinary(type)));
    setMode(undefined);
  }

  async function save(): Promise<void> {
    const extension =
      pictureType(value.start, value.isBytes)?.replaceAll(/^image\/|\+xml$/g, '') ??
      (value.isBytes ? 'bin' : 'txt');
    await saveFile(
      'Save the value',
      label,
      extension,
      await whole(),
      value.isBytes ? 'hex' : 'utf8',
    );
  }

  async function submit(): Promise<void> {
    if (draft === undefined) await navigator.clipboard.writeText(await whole());
    else editRows(sheet, [{ row, entries: [[column, entryOf(sheet, column, draft)]] }]);
    close(null);
  }

  return (
    <Dialog
      className="value-dialog"
      title={`${label}, ${row.stored ? `row ${grouped(row.index + 1)}` : 'new row'}`}
      action={draft === undefined ? 'Copy' : 'Stage the change'}
      dismissal={draft === undefined ? 'Close' : 'Cancel'}
      others={() => (
        <>
          <Button disabled={isAbsent} onClick={() => report(save())}>
            Save to a file…
          </Button>
          {isWritable && <Button onClick={() => chooser.current?.click()}>Load a file…</Button>}
        </>
      )}
      onSubmit={submit}
      onDismiss={() => close(null)}
    >
      <div className="inline">
        {modes.length > 1 && (
          <Segments
            label="Viewer"
            value={mode === EDIT ? EDIT : isAbsent ? 'Text' : viewer.title}
            options={modes.map((title) => ({ value: title, title }))}
            onChange={(next) => report(choose(next))}
          />
        )}
        <p className="muted">
          {typeName}
          {!isAbsent &&
            ` · ${value.isBytes ? counted(value.length / 2, 'byte') : counted(value.length, 'character')}`}
        </p>
      </div>
      <div className="well stack viewer">
        {mode === EDIT ? (
          <textarea
            autoFocus
            aria-label="New value"
            spellCheck={false}
            defaultValue={original}
            // A text box turns every line end into a line feed.
            onChange={({ target }) =>
              setDraft(
                original?.includes('\r\n') ? target.value.replaceAll('\n', '\r\n') : target.value,
              )
            }
          />
        ) : isAbsent ? (
          <Placeholder>
            <CellText cell={cell} />
          </Placeholder>
        ) : (
          <viewer.View key={value.length} value={value} />
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        aria-label="File"
        onChange={({ target }) => report(load(target.files?.[0]))}
      />
      {error && <Callout>{error}</Callout>}
    </Dialog>
  );
}
