import { SqlError, fail } from '../../types/errors.ts';
import type { AllSideFiles } from '../all-side-files.ts';
import type { Cipher } from '../cipher.ts';
import { ByteStream } from '../io/byte-stream.ts';
import { inflate, isGzip } from '../io/compression.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { type Chunks, chunksOf, closing } from '../io/readable-file.ts';
import { loadBinaryScript } from '../legacy/binary-script.ts';
import { applyLegacyProperties } from '../legacy/statements.ts';
import { decryptLog } from '../log/encrypted-log.ts';
import { markedEncoding } from '../script/escapes.ts';
import type { SideFilesHome } from '../side-files.ts';
import type { Survey } from '../survey.ts';
import { LineLoader, type Progress } from './line-loader.ts';
import { type LoadingSession, Replay } from './replay.ts';

export interface Loaded {
  /** Whether the log held anything, so that the script alone is out of date. */
  readonly hadLog: boolean;
  /** Whether the script on disk is compressed, whatever the log has since asked for. */
  readonly isCompressed: boolean;
  /** What was left out, with its file and place. */
  readonly warnings: readonly string[];
}

const ZLIB_MARK = 0x78;

/** Fills an empty catalog from a database's script and log. It writes nothing. */
export function loadFiles(
  session: LoadingSession,
  home: SideFilesHome & { readonly survey: Survey },
  sideFiles: AllSideFiles,
): Loaded {
  const { source, survey, cipher, widths, onDamage, catalog } = home;
  const warnings: string[] = [];
  let name = '';
  const place = (): string => [name, progress.place()].filter(Boolean).join(', ');
  let failure: unknown;
  const progress: Progress = {
    place: () => '',
    damaged(problem): void {
      if (onDamage) return onDamage(place(), problem);
      throw (failure = new SqlError('S1000', `${place()}: ${problem}`));
    },
  };
  const replay = new Replay(session, {
    sideFiles,
    widths,
    isReadOnly: home.writableBase === null,
    isLenient: survey.isLegacy || onDamage !== undefined,
    warn: (problem) =>
      onDamage ? onDamage(place(), problem) : warnings.push(`${place()}: ${problem}`),
  });

  /** Gives the file's size. */
  function read(ending: string, load: (chunks: Chunks) => void): number {
    if (!source.has(ending)) return 0;
    name = source.nameOf(ending);
    progress.place = (): string => '';
    return closing(source.open(ending), (file) => {
      try {
        load(chunksOf(file));
      } catch (error) {
        if (error === failure) throw error;
        progress.damaged(messageOf(error));
      }
      return file.size;
    });
  }

  if (survey.isLegacy) catalog.settings.setProperty('sql.enforce_size', false);
  // A script that says nothing of it is older than the setting.
  else catalog.settings.setProperty('sql.sys_index_names', false);
  read(survey.script, (chunks) => loadScript(replay, chunks, cipher, progress));
  replay.endFile();
  sideFiles.endScript();
  const isCompressed = catalog.settings.number('hsqldb.script_format') === 3;
  if (!survey.isLegacy && !replay.hasPublicSchema) dropUnusedPublicSchema(home);
  const logSize =
    survey.modified !== 'yes'
      ? 0
      : read('.log', (chunks) => {
          const plain = cipher ? decryptLog(chunks, cipher) : chunks;
          new LineLoader(replay, plain, progress).run(true);
        });
  replay.endFile();
  if (survey.modified === 'no') {
    read('.log', (chunks) => {
      if (new ByteStream(chunks).peek(1).length === 0) return;
      replay.options.warn('It was left out, because the properties file says modified=no');
    });
  }
  if (survey.isLegacy) applyLegacyProperties(catalog, survey.properties);
  for (const problem of sideFiles.text.finishLoading(session.context)) {
    if (onDamage) onDamage(source.nameOf(survey.script), problem);
    else warnings.push(problem);
  }
  if (catalog.grantees.users.length === 0 && !onDamage) {
    fail('S1000', `${source.nameOf(survey.script)} defines no user. It is empty or cut short`);
  }
  return { hadLog: logSize > 0, isCompressed, warnings };
}

function loadScript(
  replay: Replay,
  chunks: Chunks,
  cipher: Cipher | null,
  progress: Progress,
): void {
  let stream = new ByteStream(cipher ? cipher.decryptAll(chunks) : chunks);
  let head: Buffer = Buffer.alloc(0);
  attempt(() => (head = stream.peek(64)));
  if (cipher && !isGzip(head)) fail('S1000', 'The crypt_key or the crypt_type is wrong');
  if (isGzip(head)) {
    replay.context.catalog.settings.setProperty('hsqldb.script_format', cipher ? 0 : 3);
    stream = new ByteStream(inflate(stream.chunks(), 'gzip'));
  } else if (replay.options.widths) {
    if (head[0] === ZLIB_MARK) stream = new ByteStream(inflate(stream.chunks(), 'zlib'));
    if (stream.peek(1)[0] === 0) return loadBinaryScript(replay, stream, progress);
  } else if (looksEncrypted(head)) {
    fail(
      'S1000',
      'It is not text. If the database is encrypted, give its crypt_key and crypt_type',
    );
  }
  new LineLoader(replay, stream.chunks(), progress).run(false);
}

/** Whether a script's first bytes are neither text nor compressed. */
export function looksEncrypted(head: Buffer): boolean {
  const strange = head.toString('latin1').match(/[^\s -~]/g)?.length ?? 0;
  return !isGzip(head) && !markedEncoding(head) && strange > head.length / 4;
}

function dropUnusedPublicSchema({ catalog }: SideFilesHome): void {
  const schema = catalog.schemas.get('PUBLIC');
  const lists: unknown[] = Object.values(schema ?? {});
  const isEmpty = lists.every((list) => !(list instanceof Map) || list.size === 0);
  if (isEmpty && schema !== catalog.defaultSchema) catalog.schemas.delete('PUBLIC');
}
