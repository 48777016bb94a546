import { connectWith } from '../../../src-engine/client/rc-file.ts';
import { locate } from '../../../src-engine/database/location.ts';
import type { DatabaseDescription } from '../../../src-engine/database/maintenance.ts';
import { statOf } from '../../../src-engine/files/io/readable-file.ts';
import { fail } from '../../../src-engine/types/errors.ts';
import { NEEDS_UPGRADE, type OpenRequest, type SessionFacts } from './protocol.ts';
import { SessionWatch } from './session-watch.ts';
import type { WorkerSession } from './task.ts';

export interface OpenSession extends WorkerSession {
  readonly watch: SessionWatch;
}

async function describeFiles({
  settings,
  properties,
  isFile,
}: OpenRequest): Promise<DatabaseDescription | null> {
  if (!isFile) return null;
  const { describeDatabase } = await import('../../../src-engine/database/maintenance.ts');
  return describeDatabase(settings.url, { properties });
}

/** `mayUpgrade` asks the user whether the files of an older HSQLDB 2.x may be changed. */
export async function openSession(
  request: OpenRequest,
  mayUpgrade: () => Promise<boolean>,
): Promise<{ session: OpenSession; facts: SessionFacts }> {
  const { settings, properties, cancelFlag } = request;
  const files = await describeFiles(request);
  const mustAsk = files?.isOlderVersion && !files.readOnly && !request.upgrade;
  // Opening a database writes what its log holds into its other files.
  if (mustAsk && !files.isLocked && statOf(`${locate(settings.url).path}.log`)?.size) {
    fail(NEEDS_UPGRADE, files.version);
  }
  const original = await connectWith(settings, { properties, cancelFlag });
  const readOnly = original.readOnly || request.readOnly;
  // Only the database knows whether a routine writes. Other drivers take the property `readonly`.
  if (request.readOnly && !original.readOnly && original.dialect.name === 'hsqldb') {
    await original.execute('SET READONLY TRUE');
  }
  const watch = new SessionWatch(original, {
    readOnly,
    mayWrite: mustAsk ? mayUpgrade : undefined,
  });
  const isSnapshot = original.readOnly && files?.isLocked && files.readOnly === 'readonly';
  return {
    session: {
      connection: watch.connection,
      settings,
      cancelFlag,
      watch,
      get introspector() {
        return original.introspector;
      },
    },
    facts: {
      dialect: original.dialect.name,
      isLegacy: original.dialect.isLegacy,
      readOnly,
      files: files && {
        version: files.version,
        readOnly: isSnapshot ? 'snapshot' : files.readOnly,
      },
      warnings: original.warnings,
    },
  };
}
