// The life of a database's NAME.data: recovery, checkpoints and defragmentation.
import { fail } from '../../types/errors.ts';
import { attempt } from '../io/disk.ts';
import { chunksOf, closing, fileOfBytes, statOf } from '../io/readable-file.ts';
import { WritableFile, removeFile } from '../io/writable-file.ts';
import type { SideFilesHome } from '../side-files.ts';
import { DataFile } from './data-file.ts';
import { GuardedFile } from './guarded-file.ts';
import { type Header, emptyHeader, headerBytes, readHeader } from './header.ts';
import { NO_BACKING, PageCache, SMALLEST_CACHE } from './page-cache.ts';
import { type Recovered, recoverData } from './recovery.ts';

const USUAL_CACHE = 128 << 20;
const LARGEST_CACHE = 1 << 30;
/** HSQLDB's default for `hsqldb.cache_size`, beside which it maps up to 256 MB of the file. */
const USUAL_CACHE_KILOBYTES = 10_000;
const SCALES = new Set([1, 8, 16, 32, 64, 128, 256, 512, 1024]);

export class MainFile {
  file: DataFile;
  /** Whether there was nothing to read. */
  readonly isAbsent: boolean;
  readonly #home: SideFilesHome;
  /** As of the last checkpoint. */
  #header: Header;
  #recovered: Recovered | undefined;
  #disk: GuardedFile | undefined;
  /** What a checkpoint under way has written. */
  #draft: { readonly header: Header; readonly file: DataFile } | undefined;

  constructor(home: SideFilesHome) {
    const { source, survey, onDamage, cipher } = home;
    this.#home = home;
    const recovered = (this.#recovered = survey
      ? recoverData(source, survey, onDamage)
      : { file: fileOfBytes(new Uint8Array()), repairs: [] });
    const { size } = recovered.file;
    this.isAbsent = size === 0;
    const name = source.nameOf(survey?.data ?? '.data');
    let header: Header;
    try {
      header = this.#header = this.#checked(readHeader(recovered.file), size, name);
    } catch (error) {
      recovered.file.close();
      throw error;
    }
    const cache = new PageCache(recovered.file, this.#cacheSize());
    const form = survey?.properties.get('hsqldb.cache_version') ?? survey?.version ?? '';
    const isOfVersion16 = /^1\.[0-6]/.test(form);
    const legacy = survey?.isLegacy ? { end: header.end, isOfVersion16 } : undefined;
    this.file = new DataFile({ name, cache, header, cipher, legacy, size });
  }

  /** Whether the next checkpoint must write a new file, even if none was asked for. */
  get needsRewrite(): boolean {
    const { file } = this;
    const { settings } = this.#home.catalog;
    const limit = settings.number('hsqldb.defrag_limit');
    // Without a timestamp, a crash during a checkpoint in place could not be told from its end.
    if (this.#header.timestamp === null && file.cache.hasChanged) return true;
    if (file.scale !== settings.number('hsqldb.cache_file_scale')) return true;
    return limit > 0 && file.lost > (file.end * limit) / 100;
  }

  /** Repairs the file on the disk, and from then on writes to it. */
  start(base: string): void {
    const recovered = this.#recovered;
    if (recovered && recovered.repairs.length > 0) repair(`${base}.data`, recovered);
    this.#recovered = undefined;
    recovered?.file.close();
    if (recovered?.repairs.length) removeFile(`${base}.backup`);
    this.#attach(base);
  }

  /** Makes the file match the script that is written next. */
  save(): void {
    const { file } = this;
    file.requireSound();
    if (!file.cache.hasChanged) return;
    const header = this.#headerOf(file);
    file.cache.flush();
    this.#disk?.save(header);
    this.#draft = { header, file };
  }

  /** Writes NAME.data.new, which `fill` gives its rows. */
  rewrite(base: string, fill: (file: DataFile) => void): void {
    const { name, cipher } = this.file;
    this.file.requireSound();
    closing(WritableFile.create(`${base}.data.new`, statOf(`${base}.script`)?.mode), (disk) => {
      const cache = new PageCache(disk, this.#cacheSize());
      const file = new DataFile({ name, cache, cipher, header: this.#emptyHeader() });
      try {
        fill(file);
        cache.flush();
        const header = this.#headerOf(file);
        disk.write(headerBytes(header), 0);
        disk.truncate(header.end);
        disk.sync();
        this.#draft = { header, file };
      } finally {
        cache.close();
      }
    });
    this.#disk?.close();
  }

  endCheckpoint(base: string, done: boolean): void {
    const draft = this.#draft;
    this.#draft = undefined;
    if (!draft || !done) return;
    this.#header = draft.header;
    draft.file.cache.hasChanged = false;
    if (draft.file === this.file) return this.#disk?.restart(draft.header);
    this.close();
    this.file = draft.file;
    this.#attach(base);
  }

  /** The file opens again when it is next read or written. */
  pause(): void {
    this.#disk?.close();
  }

  close(): void {
    const { cache } = this.file;
    cache.backing = NO_BACKING;
    cache.close();
    attempt(() => this.#disk?.close());
    this.#recovered?.file.close();
    this.#recovered = undefined;
  }

  #attach(base: string): void {
    const { cache } = this.file;
    cache.backing = this.#disk = new GuardedFile(base, this.#header, () => cache.changedPages());
  }

  #emptyHeader(): Header {
    return emptyHeader(this.#home.catalog.settings.number('hsqldb.cache_file_scale'));
  }

  #headerOf({ end, lost }: DataFile): Header {
    const timestamp = this.#home.catalog.settings.number('tx_timestamp');
    return { ...this.#emptyHeader(), end, lost, timestamp };
  }

  #cacheSize(): number {
    const kilobytes = this.#home.catalog.settings.number('hsqldb.cache_size');
    const least = kilobytes < USUAL_CACHE_KILOBYTES ? SMALLEST_CACHE : USUAL_CACHE;
    return Math.min(LARGEST_CACHE, Math.max(least, 2 ** Math.ceil(Math.log2(kilobytes * 1024))));
  }

  /** The header, with what its version leaves to other files or leaves wrong filled in. */
  #checked(header: Header | null, size: number, name: string): Header {
    const { survey, catalog, onDamage } = this.#home;
    const report = (at: number, problem: string): void =>
      onDamage
        ? onDamage(`${name}, byte ${at}`, problem)
        : fail('S1000', `${name}, byte ${at}: ${problem}`);
    const stated = Number(survey?.properties.get('hsqldb.cache_file_scale'));
    if (survey?.isLegacy) {
      // Version 1.7 writes only the lower half of the end.
      const end = Math.max(size, header && header.end < 2 ** 34 ? header.end : 0);
      return { ...emptyHeader(SCALES.has(stated) ? stated : 1), end: Math.max(end, 64) };
    }
    if (!header) return this.#emptyHeader();
    if (header.isForeign) report(0, 'It is in the format of HyperXtremeSQL, or damaged');
    if (header.scale !== 0 && !SCALES.has(header.scale)) report(0, 'Its header is damaged');
    const scripted = catalog.settings.number('hsqldb.cache_file_scale');
    const scale = [header.scale, stated].find((each) => SCALES.has(each)) ?? scripted;
    catalog.settings.setProperty('hsqldb.cache_file_scale', scale);
    const isSane = header.end >= 32 && header.end < 2 ** 48;
    if (!isSane) report(0, 'Its header is damaged');
    else if (header.end > size && header.timestamp !== null) {
      report(size, `The file is cut short: it should have ${header.end} bytes`);
    }
    const end = onDamage ? Math.max(size, isSane ? header.end : 0) : header.end;
    return { ...header, scale, end, lost: Math.min(Math.max(header.lost, 0), end) };
  }
}

/** It may be repeated after a crash, because the header, which says that it is needed, goes last. */
function repair(path: string, { file, repairs }: Recovered): void {
  closing(statOf(path) ? WritableFile.reopen(path) : WritableFile.create(path), (data) => {
    for (const [start, length] of repairs) {
      if (start === 0) data.sync();
      let at = start;
      for (const chunk of chunksOf(file, start, Math.min(file.size, start + length))) {
        data.write(chunk, at);
        at += chunk.length;
      }
    }
    data.sync();
  });
}
