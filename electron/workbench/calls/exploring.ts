import { z } from 'zod';
import { call } from '../call.ts';
import { replaceFile } from '../replace-file.ts';
import { profileResult } from '../result-profile.ts';
import { index, onConnection, text } from '../shapes.ts';

export const exploringCalls = {
  /** Runs statements that change the schema, and tells every page, even of a failure halfway. */
  define: call(
    onConnection.extend({ statements: z.array(text).readonly() }),
    ({ connectionId, statements }, { connections, tellAll }) =>
      connections
        .sessionOf(connectionId)
        .task('define', statements)
        .finally(() => tellAll('schemaChanged', connectionId)),
  ),

  profileResult: call(
    z.object({ runId: text, statement: index }),
    ({ runId, statement }, { page }) => profileResult(page.runs.require(runId).result(statement)),
  ),

  /** A picture, or one value. */
  saveFile: call(
    z.object({ path: text, content: text, encoding: z.enum(['utf8', 'hex']) }),
    ({ path, content, encoding }) => replaceFile(path, Buffer.from(content, encoding)),
  ),
};
