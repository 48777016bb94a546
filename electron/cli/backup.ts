import {
  type ArchiveEntry,
  extractBackup,
  listBackup,
  saveBackup,
} from '../../src-engine/index.ts';

const USAGE = `Usage:
  hyperdesk backup --save [--overwrite] ARCHIVE DATABASE
  hyperdesk backup --list ARCHIVE [PATTERN...]
  hyperdesk backup --extract [--overwrite] ARCHIVE FOLDER [PATTERN...]

ARCHIVE ends in .tar, .tar.gz or .tgz. DATABASE is the path of its files without an ending.
A PATTERN is a regular expression for the whole name of an entry, such as '.+script'.`;

function print(entries: readonly ArchiveEntry[]): void {
  for (const { name, size, modified } of entries) {
    const time = modified.toISOString().slice(0, 16).replace('T', ' ');
    console.log(`${String(size).padStart(12)}  ${time}  ${name}`);
  }
}

export async function run([mode, ...words]: readonly string[]): Promise<number> {
  const overwrite = words[0] === '--overwrite';
  const operands = words.slice(overwrite ? 1 : 0);
  const [archive, place, ...patterns] = operands;
  if (mode === '--save' && operands.length === 2) await saveBackup(archive, place, { overwrite });
  else if (mode === '--list' && operands.length >= 1 && !overwrite) {
    print(listBackup(archive, operands.slice(1)));
  } else if (mode === '--extract' && operands.length >= 2) {
    print(extractBackup(archive, place, { overwrite, patterns }));
  } else if ([undefined, '--help', '-h'].includes(mode)) console.log(USAGE);
  else {
    console.error(USAGE);
    return 2;
  }
  return 0;
}
