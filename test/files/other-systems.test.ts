// The rules of Windows and macOS for files, laid over this system's.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { engine } from '../support/engine.mjs';
import { LEDGER, entriesIn, entry } from '../support/ledger.mjs';
import { CRASH, rowsFrom, scratchFolder, visit } from '../support/scratch.mjs';

const REAL = { ...fs };
const { platform } = process;
const refusal = (code: string) => Object.assign(new Error(code), { code });

afterEach(() => {
  vi.restoreAllMocks();
  Object.defineProperty(process, 'platform', { value: platform });
});

/**
 * An open file cannot be replaced, and its name is not free until it is closed. A folder cannot be
 * opened. `isHeld` stands for another program that has a file open.
 */
function actAsWindows(isHeld: (path: string) => boolean): void {
  const open = new Map<number, unknown>();
  const isOpen = (path) => [...open.values()].includes(path);
  Object.defineProperty(process, 'platform', { value: 'win32' });
  vi.spyOn(fs, 'openSync').mockImplementation((path, flags, mode) => {
    const isFolder = REAL.statSync(path, { throwIfNoEntry: false })?.isDirectory();
    if (isFolder || (flags === 'wx+' && isOpen(path))) throw refusal('EPERM');
    const descriptor = REAL.openSync(path, flags, mode);
    open.set(descriptor, path);
    return descriptor;
  });
  vi.spyOn(fs, 'closeSync').mockImplementation((descriptor) => {
    open.delete(descriptor);
    REAL.closeSync(descriptor);
  });
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (isOpen(to) || isHeld(String(to))) throw refusal('EPERM');
    REAL.renameSync(from, to);
  });
  vi.spyOn(fs, 'unlinkSync').mockImplementation((path) => {
    if (isHeld(String(path))) throw refusal('EBUSY');
    REAL.unlinkSync(path);
  });
}

async function entriesAt(place: string) {
  const connection = await engine.connect(`jdbc:hsqldb:file:${place}`);
  return entriesIn(connection).finally(() => connection.close());
}

it('replaces no open file on Windows, and waits for a scanner to let go of one', async () => {
  const folder = scratchFolder();
  const place = join(folder, 'db');
  let tries = 0;
  actAsWindows(() => ++tries % 2 === 1);
  await visit(engine, place, [...LEDGER, ...entry(1), 'CHECKPOINT', ...entry(2)], CRASH);
  const backup = `BACKUP DATABASE TO '${folder}/saved/' BLOCKING`;
  await visit(engine, place, ['CHECKPOINT DEFRAG', ...entry(3), backup, 'CHECKPOINT DEFRAG']);
  await visit(engine, place, entry(4), { stop: 'SHUTDOWN COMPACT' });
  await visit(engine, place, entry(5), { stop: 'SHUTDOWN SCRIPT' });
  const ids = [1, 2, 3, 4, 5];
  expect(await entriesAt(place)).toEqual({ MEMORY: ids, CACHED: ids, TEXT: ids });
  expect(tries).toBeGreaterThan(20);
});

it('names a file that is never let go of, and loses no commit', async () => {
  const place = join(scratchFolder(), 'db');
  let isHeld = true;
  await visit(engine, place, LEDGER);
  vi.spyOn(Atomics, 'wait').mockReturnValue('ok');
  actAsWindows((path) => isHeld && path.endsWith('db.script'));
  await expect(visit(engine, place, [...entry(1), 'CHECKPOINT'])).rejects.toThrow(
    /Could not replace .*db\.script/,
  );
  isHeld = false;
  expect(await entriesAt(place)).toEqual({ MEMORY: [1], CACHED: [1], TEXT: [1] });
});

it('works on a share that syncs no folder', async () => {
  vi.spyOn(fs, 'fsyncSync').mockImplementation(() => {
    throw refusal('EBADF');
  });
  const rows = await visit(engine, join(scratchFolder(), 'db'), ['CHECKPOINT', 'VALUES 1']);
  expect(rows).toEqual([['1']]);
});

it('takes every spelling of a name for one database, where the disk does', async () => {
  const folder = scratchFolder();
  const folded = (name: string) => name.normalize().toLowerCase();
  const found = (path) => {
    const names = dirname(path) === folder ? REAL.readdirSync(folder) : [];
    const name = names.find((each) => folded(each) === folded(basename(path)));
    return name ? join(folder, name) : path;
  };
  const { native } = fs.realpathSync;
  vi.spyOn(fs, 'existsSync').mockImplementation((path) => REAL.existsSync(found(path)));
  vi.spyOn(fs, 'statSync').mockImplementation((path, how) => REAL.statSync(found(path), how));
  vi.spyOn(fs.realpathSync, 'native').mockImplementation((path) => native(found(path)));
  const first = await engine.connect(`jdbc:hsqldb:file:${join(folder, 'Café')}`);
  await rowsFrom(first, 'CREATE TABLE t (n INT)', 'INSERT INTO t VALUES 7');
  for (const name of ['CAFÉ', 'cafe\u0301', 'café.SCRIPT']) {
    expect(await visit(engine, join(folder, name), ['TABLE t'], { stop: '' })).toEqual([['7']]);
  }
  await first.close();
});

it('recovers from files whose lines end as on Windows', async () => {
  const place = join(scratchFolder(), 'db');
  await visit(engine, place, [...LEDGER, ...entry(1), 'CHECKPOINT', ...entry(2)], CRASH);
  for (const path of ['.script', '.log', '.properties'].map((ending) => place + ending)) {
    fs.writeFileSync(path, fs.readFileSync(path, 'latin1').replaceAll('\n', '\r\n'), 'latin1');
  }
  expect(await entriesAt(place)).toEqual({ MEMORY: [1, 2], CACHED: [1, 2], TEXT: [1, 2] });
});
