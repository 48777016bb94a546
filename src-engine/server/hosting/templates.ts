// Many programs write values into their SQL. Statements that differ only in those share one plan.
import type { Prepared } from '../../database/prepared.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { Statement } from '../../syntax/tree/statement.ts';
import { SqlError } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Session } from '../../database/session.ts';

const LONGEST_TEXT = 2000;
const MOST_TEMPLATES = 128;
/** With any of these, a text cannot be told from its quotes alone. */
const UNSURE = /[?{`;]|--|\/[*/]/;
/** Quoted text of any kind; or, after an equals sign, a comma or a bracket, a plain literal. */
const TOKENS =
  /([=,(]\s*)(?:(\d{1,9})|'([^']*[^'\s])')(?=\s*(?:[,)]|$)|\s+(?:AND|WHERE|ORDER)\b)|'[^']*'|"[^"]*"/gi;

export interface Filled {
  readonly prepared: Prepared;
  readonly values: Value[];
}

function comparedWithColumns(condition: Expression | undefined): Expression[] {
  if (condition?.kind === 'and') return condition.operands.flatMap(comparedWithColumns);
  return condition?.kind === 'comparison' && condition.left.kind === 'column'
    ? [condition.right]
    : [];
}

/** The places where a literal takes its column's type, just as a parameter does. */
function plainPlaces(statement: Statement): Expression[] {
  switch (statement.kind) {
    case 'query':
      return statement.body.kind === 'select' ? comparedWithColumns(statement.body.where) : [];
    case 'delete':
      return comparedWithColumns(statement.where);
    case 'update':
      return [
        ...statement.assignments.map(({ value }) => value),
        ...comparedWithColumns(statement.where),
      ];
    case 'insert':
      return statement.source?.body.kind === 'values' ? statement.source.body.rows.flat() : [];
    default:
      return [];
  }
}

function isHeldAsIs(value: Value, { kind }: SqlType): boolean {
  return typeof value === 'string' ? kind === 'VARCHAR' : kind === 'INTEGER' || kind === 'BIGINT';
}

/** One session's statements, by their text with `?` for each literal. */
export class Templates {
  readonly #session: Session;
  /** A template is compiled when it comes a second time. */
  readonly #known = new Map<string, Prepared | 'seen once' | 'unfit'>();
  #version = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** A statement that means the same as `sql`, if one is at hand. */
  find(sql: string): Filled | undefined {
    if (sql.length > LONGEST_TEXT || UNSURE.test(sql)) return undefined;
    const values: Value[] = [];
    const text = sql.replace(TOKENS, (all, before?: string, digits?: string, string?: string) => {
      if (before === undefined) return all;
      values.push(string ?? Number(digits));
      return `${before}?`;
    });
    const prepared = values.length > 0 ? this.#lookUp(text) : undefined;
    const types = prepared && this.#typesOf(prepared);
    const fits =
      types?.length === values.length && values.every((value, at) => isHeldAsIs(value, types[at]));
    return prepared && fits ? { prepared, values } : undefined;
  }

  #lookUp(text: string): Prepared | undefined {
    const known = this.#known;
    const { version } = this.#session.context.catalog;
    if (version !== this.#version || known.size > MOST_TEMPLATES) known.clear();
    this.#version = version;
    let entry = known.get(text);
    if (entry === undefined) known.set(text, (entry = 'seen once'));
    else if (entry === 'seen once') known.set(text, (entry = this.#prepare(text) ?? 'unfit'));
    return typeof entry === 'string' ? undefined : entry;
  }

  #prepare(text: string): Prepared | undefined {
    const statements = unlessRefused(() => this.#session.prepare(text));
    if (statements?.length !== 1) return undefined;
    const [prepared] = statements;
    const plain = plainPlaces(prepared.statement).filter(({ kind }) => kind === 'parameter');
    return plain.length === prepared.parameterCount ? prepared : undefined;
  }

  #typesOf(prepared: Prepared): readonly SqlType[] | undefined {
    return unlessRefused(() => prepared.plan().parameters);
  }
}

export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
