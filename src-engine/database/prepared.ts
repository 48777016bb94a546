import { Denial } from '../catalog/security/checks.ts';
import type { Effect, Executable, KeyRequest, ResultColumn } from '../executor/command.ts';
import type { ParsedStatement } from '../syntax/parse.ts';
import type { Statement } from '../syntax/tree/statement.ts';
import { at, fail } from '../types/errors.ts';
import { fromJavaScript } from '../types/javascript.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import { commandFor } from './commands.ts';
import { takeNumbers } from './numbers-taken.ts';
import type { SessionContext } from './session-context.ts';
import { lowerCaseColumns, withLowerCaseLabels } from './lower-case-labels.ts';

export interface Plan {
  readonly run: Executable;
  readonly parameters: readonly SqlType[];
  /** Null for a statement that is not known to give rows. */
  readonly columns: readonly ResultColumn[] | null;
  readonly binders: readonly ((input: unknown) => Value)[];
  readonly catalogVersion: number;
  readonly sessionVersion: number;
}

/** One statement of a session, with a plan that is made again whenever it is outdated. */
export class Prepared {
  readonly statement: Statement;
  readonly source: string;
  readonly parameterCount: number;
  readonly effect: Effect;
  /** From the series of generated names, each time that its text is given and compiles. */
  numbersTaken = 0;
  readonly #context: SessionContext;
  readonly #generatedKeys: KeyRequest;
  #plan: Plan | null = null;

  constructor(context: SessionContext, source: string, parsed: ParsedStatement, keys: KeyRequest) {
    const { effect } = commandFor(parsed.statement);
    this.statement = parsed.statement;
    this.source = source;
    this.parameterCount = parsed.parameterCount;
    this.effect = typeof effect === 'string' ? effect : effect(parsed.statement);
    this.#context = context;
    this.#generatedKeys = keys;
  }

  plan(): Plan {
    const plan = this.#plan;
    const { catalog, version } = this.#context;
    if (plan?.catalogVersion === catalog.version && plan.sessionVersion === version) return plan;
    try {
      this.#plan = at(this.statement, () => this.#compile());
    } catch (error) {
      // HSQLDB checks rights once it has compiled the statement.
      if (error instanceof Denial) takeNumbers(this.statement, this.#context);
      throw error;
    }
    if (!plan) this.numbersTaken = takeNumbers(this.statement, this.#context);
    return this.#plan;
  }

  /** Converts JavaScript values to the parameters' types. */
  bind(inputs: readonly unknown[]): Value[] {
    // A plan is the same for all values, so it can be had without them.
    if (inputs.length === 0 && this.statement.kind === 'explain-plan') return [];
    if (inputs.length !== this.parameterCount) {
      const counts = `${this.parameterCount} parameters, but ${inputs.length} values were given`;
      fail('07001', `The statement has ${counts}`, this.statement);
    }
    const values: Value[] = [];
    if (inputs.length === 0) return values;
    const { binders } = this.plan();
    for (let index = 0; index < inputs.length; index++) values.push(binders[index](inputs[index]));
    return values;
  }

  #compile(): Plan {
    const { statement, source } = this;
    const context = this.#context;
    const parameters: SqlType[] = [];
    const generatedKeys = this.#generatedKeys;
    let columns: Plan['columns'] = null;
    const relabel = context.rules.lowerCaseIdentifiers;
    const compiled = commandFor(statement).compile(statement, {
      context,
      source,
      parameters,
      generatedKeys,
      describe: (described) => (columns = relabel ? lowerCaseColumns(described) : described),
    });
    const run = relabel ? withLowerCaseLabels(compiled) : compiled;
    const binders = Array.from({ length: this.parameterCount }, (_, index) =>
      fromJavaScript(
        parameters[index] ?? fail('42575', 'A parameter is not allowed here', statement),
        context,
      ),
    );
    const versions = { catalogVersion: context.catalog.version, sessionVersion: context.version };
    return { run, parameters, columns, binders, ...versions };
  }
}
