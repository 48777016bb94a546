// Seeded mutations of good input. FUZZ_INPUTS sets the number of cases, and FUZZ_SEED the first.
import { expect, it } from 'vitest';
import { RcFile } from '../../../src-engine/client/rc-file.ts';
import { splitFields } from '../../../src-engine/tools/sqltool/dsv/records.ts';
import { nextCommand } from '../../../src-engine/tools/sqltool/input/blocks.ts';
import type { Command } from '../../../src-engine/tools/sqltool/input/command.ts';
import { StreamLines } from '../../../src-engine/tools/sqltool/input/lines.ts';
import { Scanner } from '../../../src-engine/tools/sqltool/input/scanner.ts';
import { SqlError } from '../../../src-engine/types/errors.ts';
import { cappedFuzzer } from '../../support/capped-fuzz.mjs';
import { dice } from '../../support/dice.mjs';
import { FIRST_SEED, fuzzInputs, mutate } from '../../support/fuzz.mjs';
import { scratchFolder } from '../../support/scratch.mjs';
import { lines } from './harness.ts';

type Dice = ReturnType<typeof dice>;

const COUNT = fuzzInputs(500, 3);
const timeout = 120_000 + COUNT * 20;

const SCRIPT = lines`
  /* A remark; */ CREATE TABLE t (s VARCHAR(9), "a;b" INT); -- another
  * foreach v (a b)
    * if (*v == a) \p *{v} /* over
    two lines */ and on
    * if (! *v)
      INSERT INTO t VALUES ('it''s
  two', 1);
    * else
      /macro(1, 2);
    * end if
  * end foreach
  \.
  VALUES 1; VALUES 2
  .;
  CREATE TRIGGER g AFTER INSERT ON t BEGIN ATOMIC DELETE FROM t; END;
  create function f() returns int return 1
  .
  :s/a/b/;
`;
const SCRIPT_BITS = [
  "'",
  '"',
  ';',
  '/*',
  '*/',
  '--',
  '\n',
  '\n\n',
  '\\',
  '*',
  '/',
  ':',
  '\n.;\n',
  '\nbegin\n',
  '$$',
  '\n* end if\n',
  '\n* while (1)\n',
  '\0',
  '😀',
];

const RC = lines`
  # Defaults
  urlid .+
  username SA
  password hunter2

  urlid mem, web.*
  url jdbc:hsqldb:mem:$\{user.name};shutdown=true
  transiso TRANSACTION_SERIALIZABLE
  urlid tls
  url jdbc:hsqldb:hsqls://localhost/db
  truststore $\{user.home}/trust.jks
`;
const RC_BITS = [
  '\n',
  '\r',
  '\nurlid ',
  '\nurl ',
  '\npassword',
  ',',
  '${',
  '}',
  '#',
  '(',
  '[',
  '*',
  '+',
  '\\',
  '|',
  '\t',
  '\0',
  '\ufeff',
  '__proto__',
];

function mutateText(random: Dice, text: string, bits: readonly string[]): string {
  return mutate(random, text.match(/\w+|\W/g), () => random.pick(bits)).join('');
}

async function forEachSeed(check: (random: Dice) => Promise<void> | void): Promise<void> {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    try {
      await check(dice(seed));
    } catch (cause) {
      throw new Error(`Repeat with FUZZ_SEED=${seed} FUZZ_INPUTS=1`, { cause });
    }
  }
}

async function scan(pieces: string[], interactive: boolean): Promise<Command[]> {
  const scanner = new Scanner(new StreamLines(pieces.values()), { interactive });
  const most = pieces.join('').length;
  const commands: Command[] = [];
  for (let command; (command = await nextCommand(scanner));) {
    if (commands.push(command) > most) throw new Error('The scanner does not advance');
  }
  return commands;
}

it(
  'scans any script to its end, alike however it is cut and whatever ends its lines',
  { timeout },
  () =>
    forEachSeed(async (random) => {
      const text = mutateText(random, SCRIPT, SCRIPT_BITS);
      const interactive = random.chance(0.3);
      const commands = await scan([text], interactive);
      const starts = commands.map(({ line }) => line);
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
      expect(starts.at(-1) ?? 1).toBeLessThanOrEqual(text.split('\n').length);

      const other = text.replaceAll('\n', random.pick(['\n', '\r\n', '\r']));
      const pieces: string[] = [];
      for (let at = 0; at < other.length;) pieces.push(other.slice(at, (at += random.below(30))));
      const spelled = (all: Command[]) =>
        JSON.stringify(all, (_, value) =>
          typeof value === 'string' ? value.replaceAll(/\r\n?/g, '\n') : value,
        );
      expect(spelled(await scan(pieces, interactive))).toBe(spelled(commands));
    }),
);

/** It has no word from which a command could be made that connects or names a file. */
const COMMANDS = lines`
  CREATE TABLE tab (num INT, txt VARCHAR(9), bin VARBINARY(4));
  * val = 7
  * *NULL_REP_TOKEN = none
  * *TIMESTAMP_FORMAT = yyyy-MM-dd'T'HH:ss.SSS Z
  * ((val = (val + 2) * -3 % 5 ^ 2))
  * ((val++))
  * for ((num = 0)) (*num < 2) ((num += 1))
    INSERT INTO tab VALUES (*{num}, '*{:unset}', NULL);
    * if (*num >= 1) * continue
  * end for
  * foreach word (one two)
    * if (! *word == one) \p *{word} *{*TIMESTAMP} $\{file.separator}
  * end foreach
  * forrows num txt
  SELECT num, txt FROM tab;
    * break forrows
  * end forrows
  * got _
  SELECT COUNT(*) FROM tab;
  * prepare got
  UPDATE tab SET txt = ?;
  * listvalues got ? #
  * - got
  /= show() SELECT *{1}, *{:2} 2 FROM tab
  /show(num);
  /= all TABLE tab
  /all ORDER BY 1;
  \d tab ^NU
  \h true
  :s/t(ab)/t$1 /gi;
  :h
  :-1 ;
  \c false
  \=
`;
const fuzz = cappedFuzzer(new URL('fuzz-worker.mjs', import.meta.url));

it('runs any script to its end, or to an error of its own', { timeout: 0 }, async () => {
  const material = { script: COMMANDS, directory: scratchFolder() };
  const { accepted, refused } = await fuzz(fuzzInputs(40, 20), material);
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

it(
  'reads any RC file, refuses only with a place or a name, and quotes no password',
  { timeout },
  () =>
    forEachSeed((random) => {
      const text = mutateText(random, RC, RC_BITS);
      const file = new RcFile(text, 'test.rc');
      const messages = file.problems().map(({ line, message }) => {
        expect(text.split(/\r\n|\r|\n/)[line - 1].trim()).not.toBe('');
        return message;
      });
      for (const id of ['mem', 'web1', 'tls']) {
        try {
          expect(file.settings(id).url).not.toBe('');
        } catch (error) {
          if (!(error instanceof SqlError)) throw error;
          expect(error.message).toContain('test.rc');
          messages.push(error.message);
        }
      }
      const isOnlyAPassword = text
        .split(/[\r\n]/)
        .every((line) => !line.includes('hunter2') || line.startsWith('password'));
      if (isOnlyAPassword) expect(messages.join()).not.toContain('hunter2');
    }),
);

it('splits any quoted record back into its fields', { timeout }, () =>
  forEachSeed((random) => {
    const fields: string[] = random.several(1, 5, () =>
      mutateText(random, 'a, b', ['"', '""', ',', '\n', ' ']),
    );
    const record = fields.map((field) =>
      /[",\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field,
    );
    expect(splitFields(record.join(','), /,/g, true)).toEqual(fields);
  }),
);
