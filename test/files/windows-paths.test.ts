// Paths as Windows reads them, on any system.
import { afterAll, expect, it, vi } from 'vitest';
import { identify } from '../../electron/workbench/database-url.ts';
import { locate } from '../../src-engine/database/location.ts';
import { isWithin } from '../../src-engine/files/io/readable-file.ts';
import { sourcePath } from '../../src-engine/files/text/source-path.ts';

vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
vi.mock('node:fs', () => ({
  default: { constants: {}, existsSync: () => false },
  existsSync: () => false,
}));

const { platform } = process;
Object.defineProperty(process, 'platform', { value: 'win32' });
afterAll(() => void Object.defineProperty(process, 'platform', { value: platform }));

it.each([
  ['file:C:\\my data\\shop', 'C:\\my data\\shop'],
  ['file:C:/my data/shop.script;ifexists=true', 'C:\\my data\\shop'],
  ['file:/C:/data/shop', 'C:\\data\\shop'],
  ['file:///C:/data/shop', 'C:\\data\\shop'],
  ['C:\\data\\shop', 'C:\\data\\shop'],
  ['C://data//shop', 'C:\\data\\shop'],
  ['file:\\\\nas\\share\\shop', '\\\\nas\\share\\shop'],
  ['file://nas/share/shop', '\\\\nas\\share\\shop'],
])('finds jdbc:hsqldb:%s, in the engine and in the app alike', (place, path) => {
  const url = `jdbc:hsqldb:${place}`;
  expect(locate(url)).toMatchObject({ type: 'file', path });
  expect(identify(url)).toMatchObject({ kind: 'file', name: 'shop', path });
});

it("keeps a TEXT source in the database's folder, whatever the case of its letters", () => {
  expect(isWithin('C:\\Data', 'c:\\data\\in\\a.csv')).toBe(true);
  for (const name of ['D:\\a.csv', 'D:a.csv', '..\\a.csv', '\\a.csv', '\\\\nas\\share\\a.csv']) {
    expect(() => sourcePath('C:\\data', name, false), name).toThrow('lies outside');
  }
});
