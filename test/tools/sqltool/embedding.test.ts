import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it, vi } from 'vitest';
import { SqlTool, type SqlToolOptions, connect } from '../../../src-engine/index.ts';
import { newUrl, unixLines, useWorkingFolder } from './harness.ts';

useWorkingFolder();

async function embed(options: SqlToolOptions = {}) {
  const connection = await connect(newUrl());
  let text = '';
  const write = (more: string) => void (text += more);
  const tool = new SqlTool({ connection, output: { write, writeError: write }, ...options });
  return { connection, tool, text: () => unixLines(text) };
}

it("runs on the program's connection, shares variables, and leaves it open", async () => {
  mkdirSync('scripts');
  writeFileSync('scripts/a.sql', 'CREATE TABLE t (i INT);\nINSERT INTO t VALUES *{start};');
  const onCommand = vi.fn();
  const { connection, tool } = await embed({
    variables: { start: '41' },
    directory: resolve('scripts'),
    onCommand,
  });
  await tool.runFile('a.sql');
  tool.setVariable('step', '1');
  await tool.runText('* total _\nSELECT i + *{step} FROM t;');
  await tool.close();
  expect(tool.getVariable('total')).toBe('42');
  expect(onCommand).toHaveBeenCalledWith({ script: 'a.sql', line: 2 });
  expect((await connection.execute('DELETE FROM t')).updateCount).toBe(1);
});

it('rolls back and rejects with the place and the cause', async () => {
  const { connection, tool } = await embed();
  await connection.setAutoCommit(false);
  await expect(
    tool.runText('CREATE TABLE t (i INT);\nINSERT INTO t VALUES 1;\nVALUES 1 / 0;', 'job'),
  ).rejects.toMatchObject({
    name: 'SqlToolError',
    exitStatus: 3,
    message: expect.stringMatching(/^job, line 3: /),
    cause: { sqlState: '22012' },
  });
  expect((await connection.execute('DELETE FROM t')).updateCount).toBe(0);
});

it('asks before each program, however it is reached', async () => {
  writeFileSync('mark.cjs', 'require("fs").writeFileSync(process.argv[2], "")');
  writeFileSync(
    'inner.sql',
    '/= mark \\! node mark.cjs\n/mark no;\n* if (1) \\! node mark.cjs yes',
  );
  const confirmShell = vi.fn(async (command: string) => command.endsWith('yes'));
  const { tool, text } = await embed({ confirmShell, continueOnError: true });
  await tool.runText('\\i inner.sql');
  expect(confirmShell.mock.calls).toEqual([['node mark.cjs no'], ['node mark.cjs yes']]);
  expect([existsSync('no'), existsSync('yes')]).toEqual([false, true]);
  expect(text()).toContain('not allowed to run');
});

it('stops an endless loop at a signal, whatever \\c says', async () => {
  const controller = new AbortController();
  const { tool } = await embed({ signal: controller.signal, continueOnError: true });
  const running = tool.runText('* while (1)\nCOMMIT;\n* end while');
  setTimeout(() => controller.abort(), 10);
  await expect(running).rejects.toMatchObject({ exitStatus: 130 });
});

it('reads no further than it has run', async () => {
  const { tool, text } = await embed();
  const seen: string[] = [];
  async function* pieces() {
    for (const piece of ['\\p on', 'e\n', '\\p two\n', '\\q\n', '\\p never\n']) {
      seen.push(text());
      yield piece;
    }
  }
  await tool.runText(pieces());
  expect(seen).toEqual(['', '', 'one\n', 'one\ntwo\n']);
  expect(tool.hasQuit).toBe(true);
});
