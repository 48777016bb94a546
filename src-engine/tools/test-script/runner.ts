import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Connection } from '../../client/connection.ts';
import type { Awaitable } from '../../drivers/driver.ts';
import { withoutPasswords } from '../../syntax/secrets.ts';
import { type Wording, productMessages } from '../messages/product-messages.ts';
import { formatTimestamp } from '../sqltool/pl/timestamp.ts';
import { CHECKS, answerOf, spellRow } from './checks.ts';
import { type Section, sectionsOf, sqlOf } from './sections.ts';
import { Signals } from './signals.ts';

export interface TestScript {
  /** For messages. */
  readonly name: string;
  readonly text: string;
  /** Opens the script's own connection, which is closed after it. */
  connect(): Promise<Connection>;
}

export interface TestFailure {
  readonly script: string;
  readonly line: number;
  readonly message: string;
}

export interface TestReport {
  passed: number;
  /** Sections whose directive is a capital letter, or unknown. */
  skipped: number;
  readonly failures: TestFailure[];
}

export interface TestOptions {
  /** Runs the scripts at the same time, and not one after the other. */
  readonly concurrent?: boolean;
  /** Between the fields of an expected row. A comma unless given. */
  readonly delimiter?: string;
  /** Runs the sections that a capital letter turns off. */
  readonly ignoreCase?: boolean;
  /** Also prints where each script begins, and each section that passes. */
  readonly verbose?: boolean;
  readonly locale?: string;
  /** Gets each failure and message as it happens. */
  readonly print?: (text: string) => Awaitable<void>;
}

const SIGNAL = /^(true|false)\s+(\S.*)$/is;

/**
 * One run of scripts in the TestSelf format.
 *
 * ```ts
 * const text = await readFile('orders.txt', 'utf8');
 * const script = { name: 'orders.txt', text, connect: () => connect('jdbc:hsqldb:mem:test') };
 * const { failures } = await new TestScriptRunner().run([script]);
 * ```
 */
export class TestScriptRunner {
  readonly #options: TestOptions;
  readonly #say: Wording;
  readonly #signals = new Signals();
  readonly #report: TestReport = { passed: 0, skipped: 0, failures: [] };

  constructor(options: TestOptions = {}) {
    this.#options = options;
    this.#say = productMessages('test-script', options.locale);
  }

  async run(scripts: readonly TestScript[]): Promise<TestReport> {
    for (const group of this.#options.concurrent ? [scripts] : scripts.map((one) => [one])) {
      // None starts before all are connected, so that the first has no head start.
      const connections = await Promise.allSettled(group.map((script) => script.connect()));
      await Promise.all(
        group.map((script, at) =>
          this.#signals.during(() => this.#runScript(script, connections[at])),
        ),
      );
    }
    return this.#report;
  }

  /** Fails the scripts that wait for a signal, which also frees their locks. */
  abandonWaits(): void {
    this.#signals.abandon();
  }

  async #runScript(
    { name, text }: TestScript,
    opened: PromiseSettledResult<Connection>,
  ): Promise<void> {
    if (opened.status === 'rejected') {
      return this.#fail(name, 1, this.#say('noConnection', (opened.reason as Error).message));
    }
    try {
      if (this.#options.verbose) await this.#print(this.#say('begins', name));
      for (const section of sectionsOf(text)) {
        await setImmediate();
        if (!(await this.#runSection(name, section, opened.value))) return;
      }
    } finally {
      await opened.value.close();
    }
  }

  /** False when the script must end. */
  async #runSection(name: string, section: Section, connection: Connection): Promise<boolean> {
    const { ignoreCase, delimiter = ',', verbose } = this.#options;
    const { line, expectation, body } = section;
    const code = ignoreCase ? section.code.toLowerCase() : section.code;
    const check = CHECKS.get(code);
    const say = this.#say;
    if (!check && !'dwp'.includes(code)) {
      this.#report.skipped++;
      await this.#print(`${name}:${line}: ${say('skipped', code)}`);
    } else if (!expectation) {
      if (code !== ' ') await this.#fail(name, line, say('unclosed'));
    } else if (!check) {
      await this.#display(body);
      const fault =
        code === 'd' ? undefined : await this.#coordinate(code, expectation.join(' ').trim());
      if (fault) await this.#fail(name, line, fault);
      return !fault;
    } else if (code !== ' ' || sqlOf(section) !== '') {
      const answer = await answerOf(connection, sqlOf(section));
      const fault = check(answer, expectation, { say, delimiter });
      for (const row of (code === 'o' && answer.rows) || [])
        await this.#print(spellRow(row, delimiter));
      if (fault) await this.#fail(name, line, fault, body.join('\n').trim());
      else this.#report.passed++;
      if (verbose && !fault) await this.#print(`${name}:${line}: ${say('passed')}`);
    }
    return true;
  }

  /** The directives `w` and `p`. Gives what went wrong, or nothing. */
  async #coordinate(code: string, argument: string): Promise<string | undefined> {
    if (code === 'w' && /^\d+$/.test(argument)) return setTimeout(Number(argument), undefined);
    const [, strictness, name] = SIGNAL.exec(argument) ?? [];
    if (name === undefined) return this.#say('signal.malformed');
    const isStrict = strictness.toLowerCase() === 'true';
    const signals = this.#signals;
    const fault = code === 'w' ? await signals.wait(name, isStrict) : signals.give(name, isStrict);
    return fault && this.#say(fault, name);
  }

  async #display(lines: readonly string[]): Promise<void> {
    const now = formatTimestamp(new Date(), 'yyyy-MM-dd HH:mm:ss');
    for (const line of lines.filter((each) => each.trim() !== '')) {
      await this.#print(`+ ${line.trim().replaceAll('${timestamp}', now)}`);
    }
  }

  async #fail(script: string, line: number, message: string, sql = ''): Promise<void> {
    this.#report.failures.push({ script, line, message });
    await this.#print(`${script}:${line}: ${message}`);
    if (sql) await this.#print(withoutPasswords(sql).replace(/^/gm, '    '));
  }

  async #print(text: string): Promise<void> {
    await this.#options.print?.(text);
  }
}
