// Rebuilds a database from statements and rows, as the connections that a log interleaves.
import type { Schema, Table } from '../../catalog/objects.ts';
import { isSystemSchema } from '../../catalog/system-names.ts';
import type { Effect } from '../../executor/command.ts';
import type { Context } from '../../executor/context.ts';
import { RowSpool } from '../../storage/row-spool.ts';
import { type ParsedStatement, parseStatements } from '../../syntax/parse.ts';
import type { Statement, StatementOf } from '../../syntax/tree/statement.ts';
import { fail } from '../../types/errors.ts';
import { toExact } from '../../types/exact.ts';
import type { Row } from '../../types/value.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { functionForAlias } from '../legacy/aliases.ts';
import { adaptStatement, adaptText } from '../legacy/statements.ts';
import type { Widths } from '../legacy/widths.ts';
import type { SideFiles } from '../side-files.ts';
import { TableLoader } from './table-loader.ts';

/** A session with every right, whose changes are not logged. */
export interface LoadingSession {
  readonly context: Context;
  effectOf(statement: Statement): Effect;
  run(parsed: ParsedStatement, source: string): void;
}

export interface ReplayOptions {
  readonly sideFiles: SideFiles;
  /** Present exactly for version 1. */
  readonly widths?: Widths;
  /** The files will not be rewritten, so a view or a routine that is left out is not lost. */
  readonly isReadOnly: boolean;
  /** Whether a table is kept without the constraints that can't be made. */
  readonly isLenient: boolean;
  /** Hears of what is left out. */
  warn(problem: string): void;
}

/** A table's number among those that were changed, a row, and whether that was inserted. */
type Undo = [number, Row, boolean];

interface LoggedConnection {
  schema: Schema;
  user?: string;
  ignoreCase: boolean;
  autoCommit: boolean;
  /** Its changes since the last commit. */
  readonly undo: RowSpool;
  readonly savepoints: Map<string, number>;
}

/** Besides definitions, all that a file may run. So loading one touches no other file. */
const RUNNABLE: ReadonlySet<Statement['kind']> = new Set([
  'truncate',
  'set-schema',
  'set-ignore-case',
  'set-property',
  'set-password',
] as const);

/** Version 1 takes any change of rows. Later ones have only whole rows, which fire no trigger. */
const RUNNABLE_IN_VERSION_1: ReadonlySet<Statement['kind']> = new Set([
  'insert',
  'update',
  'delete',
] as const);

/** Old versions logged these, and they do not matter here. */
const IGNORED: ReadonlySet<Statement['kind']> = new Set([
  'checkpoint',
  'release-savepoint',
  'set-max-rows',
  'set-session-characteristics',
  'set-time-zone',
  'set-transaction',
] as const);

/** Whether the tables and their rows can do without a statement. */
function isDispensable(text: string): boolean {
  const objects = /VIEW|ALIAS|TRIGGER|(UNIQUE\s+)?INDEX|SYNONYM|(AGGREGATE\s+)?FUNCTION|PROCEDURE/;
  const others = String.raw`^\s*((CREATE|DROP)\s+(${objects.source})|GRANT|REVOKE|COMMENT|SET\s+DATABASE)\b`;
  return (
    new RegExp(others, 'i').test(text) ||
    /^\s*ALTER\s+TABLE\b.*\b(FOREIGN\s+KEY|CHECK)\s*\(/is.test(text)
  );
}

export class Replay {
  readonly context: Context;
  readonly options: ReplayOptions;
  /** Goes up whenever loaders, or the meaning of a table's name, may be outdated. */
  epoch = 0;
  /** Whether the script had CREATE SCHEMA PUBLIC. */
  hasPublicSchema = false;
  readonly #session: LoadingSession;
  readonly #connections = new Map<number, LoggedConnection>();
  readonly #loaders = new Map<Table, TableLoader>();
  readonly #changedTables = new Map<Table, number>();
  #current: LoggedConnection;
  #isLog = false;

  constructor(session: LoadingSession, options: ReplayOptions) {
    this.#session = session;
    this.context = session.context;
    this.options = options;
    this.#current = this.connect(-1);
  }

  /** Undoes what no connection committed, before the log or at the end. */
  endFile(): void {
    for (const connection of this.#connections.values()) this.#undoTo(connection, 0);
    this.#connections.clear();
    this.#isLog = true;
    this.connect(-1);
  }

  connect(id: number): LoggedConnection {
    const connection = this.#connections.get(id) ?? {
      schema: this.context.catalog.defaultSchema,
      ignoreCase: false,
      autoCommit: !this.#isLog || this.options.widths !== undefined,
      undo: new RowSpool(),
      savepoints: new Map<string, number>(),
    };
    this.#connections.set(id, connection);
    this.epoch++;
    return (this.#current = connection);
  }

  /** False if there is no such schema. */
  setSchema(name: string): boolean {
    const schema = this.context.catalog.schemas.get(name);
    if (schema) this.#current.schema = schema;
    this.epoch++;
    return schema !== undefined;
  }

  loaderFor(name: string, schemaName?: string): TableLoader {
    const { schemas } = this.context.catalog;
    const schema = schemaName === undefined ? this.#current.schema : schemas.get(schemaName);
    const table = schema?.relations.get(name);
    if (table?.kind === 'table') return this.#loaderOf(table);
    return fail('42501', `There is no table ${name} in the schema ${schema?.name ?? schemaName}`);
  }

  insert(loader: TableLoader, row: Row): void {
    const { table } = loader;
    if (table.storage === 'TEMPORARY') return;
    this.options.widths?.measure(table, row);
    loader.insert(row);
    if (!this.#current.autoCommit) this.#remember(table, row, true);
  }

  /** As in HSQLDB, a row that is not there is no fault. */
  delete(loader: TableLoader, like: Row): void {
    const row = loader.remove(like);
    if (!row || this.#current.autoCommit) return;
    this.#remember(loader.table, row, false);
  }

  commit(): void {
    this.#current.undo.clear();
  }

  execute(line: string): void {
    const text = this.options.widths ? adaptText(line) : line;
    let statements: ParsedStatement[];
    try {
      statements = this.#parse(text);
    } catch (error) {
      return this.#leaveOut(text, error);
    }
    for (const parsed of statements) {
      if (this.#follow(parsed.statement)) continue;
      this.context.state.schema = this.#current.schema;
      if (this.options.sideFiles.load(parsed.statement, this.context)) this.#loaders.clear();
      else this.#run(parsed, text);
      this.epoch++;
    }
  }

  /** A log holds statements as they were typed, and a script as HSQLDB spells them. */
  #parse(text: string): ParsedStatement[] {
    const rules = { ...this.context.rules, ignoreCase: this.#current.ignoreCase };
    let typed: ParsedStatement[] | undefined;
    if (this.#isLog) attempt(() => (typed = parseStatements(text, rules)));
    return typed ?? parseStatements(text, { ...rules, script: true });
  }

  /** Deals with the statements that concern only the logged connection. False for the others. */
  #follow(statement: Statement): boolean {
    const connection = this.#current;
    switch (statement.kind) {
      case 'connect':
        connection.user = statement.user.name;
        break;
      case 'commit':
        this.commit();
        break;
      case 'disconnect':
      case 'rollback':
        this.#undoTo(connection, 0);
        break;
      case 'savepoint':
        connection.savepoints.set(statement.name.name, connection.undo.size);
        break;
      case 'rollback-to-savepoint':
        this.#undoTo(connection, connection.savepoints.get(statement.name.name) ?? Infinity);
        break;
      case 'set-autocommit':
        if (this.options.widths) connection.autoCommit = statement.on;
        if (connection.autoCommit) this.commit();
        break;
      case 'create-alias':
        this.#defineAlias(statement);
        break;
      case 'alter-sequence':
        return this.#restartSequence(statement);
      case 'create-schema':
        return this.#adoptPublicSchema(statement);
      default:
        return IGNORED.has(statement.kind);
    }
    return true;
  }

  #defineAlias(alias: StatementOf<'create-alias'>): void {
    try {
      const definition = functionForAlias(alias);
      if (definition) this.execute(definition);
    } catch (error) {
      this.options.warn(`This alias was left out: ${messageOf(error)}`);
    }
  }

  /** A log notes a sequence's position within a transaction, which this must not commit. */
  #restartSequence({ name, options }: StatementOf<'alter-sequence'>): boolean {
    const { schemas } = this.context.catalog;
    const schema = name.schema === undefined ? this.#current.schema : schemas.get(name.schema);
    const sequence = schema?.sequences.get(name.name);
    const { restart, ...others } = options;
    const isPlain = Object.values(others).every((value) => value === undefined);
    if (!sequence || typeof restart !== 'bigint' || !isPlain) return false;
    sequence.next = toExact(restart);
    return true;
  }

  /** Every catalog begins with the schema that a script goes on to create. */
  #adoptPublicSchema({ name, owner }: StatementOf<'create-schema'>): boolean {
    const schema = this.context.catalog.schemas.get('PUBLIC');
    if (name?.name !== 'PUBLIC' || !schema || this.#isLog) return false;
    schema.owner = owner?.name ?? schema.owner;
    this.hasPublicSchema = true;
    return this.setSchema('PUBLIC');
  }

  #run(parsed: ParsedStatement, text: string): void {
    const { state, catalog } = this.context;
    const connection = this.#current;
    const { widths } = this.options;
    const { kind } = parsed.statement;
    const isDefinition = this.#session.effectOf(parsed.statement) === 'definition';
    if (!isDefinition && !RUNNABLE.has(kind) && !(widths && RUNNABLE_IN_VERSION_1.has(kind))) {
      const word = text.slice(parsed.statement.start).split(/\W/, 1)[0].toUpperCase();
      fail('S1000', `A database's files may not hold this ${word} statement`);
    }
    state.schema = isSystemSchema(connection.schema) ? catalog.defaultSchema : connection.schema;
    state.ignoreCase = connection.ignoreCase;
    const statement = widths
      ? adaptStatement(widths.apply(parsed.statement), this.context, connection.user)
      : parsed.statement;
    if (!statement) return;
    if (kind !== 'set-schema') this.#loaders.clear();
    try {
      this.#session.run({ ...parsed, statement }, text);
    } catch (error) {
      if (statement.kind !== 'create-table') return this.#leaveOut(text, error);
      this.#createBareTable(statement, text, error);
    }
    widths?.adopt(statement, this.context);
    if (isDefinition && kind !== 'set-property') this.commit();
    connection.ignoreCase = state.ignoreCase;
    const { name } = kind === 'set-schema' ? state.schema : connection.schema;
    connection.schema = catalog.schemas.get(name) ?? catalog.defaultSchema;
    if (statement.kind === 'create-schema' && statement.name && !this.#isLog) {
      this.setSchema(statement.name.name);
    }
  }

  #leaveOut(text: string, error: unknown): void {
    if (!isDispensable(text)) throw error;
    if (!this.options.isReadOnly) {
      fail(
        'S1000',
        `${messageOf(error)}. With ;readonly=true the database opens without this line`,
      );
    }
    this.options.warn(`This line was left out: ${messageOf(error)}`);
  }

  /** Saves a table's rows at the price of its foreign keys and checks, and then its defaults. */
  #createBareTable(table: StatementOf<'create-table'>, text: string, error: unknown): void {
    if (!this.options.isLenient) throw error;
    const isKept = ({ kind }: { kind: string }): boolean =>
      !['foreign-key', 'check'].includes(kind);
    for (const keepsDefaults of [true, false]) {
      const elements = table.elements.filter(isKept).map((element) => {
        if (element.kind !== 'column-definition') return element;
        const constraints = element.constraints.filter(isKept);
        return { ...element, constraints, default: keepsDefaults ? element.default : undefined };
      });
      const parsed = { statement: { ...table, elements }, parameterCount: 0 };
      if (!attempt(() => this.#session.run(parsed, text))) continue;
      const lost = keepsDefaults ? 'foreign keys and checks' : 'foreign keys, checks and defaults';
      return this.options.warn(`${table.name.name} has lost its ${lost}: ${messageOf(error)}`);
    }
    throw error;
  }

  #loaderOf(table: Table): TableLoader {
    let loader = this.#loaders.get(table);
    loader ??= new TableLoader(table, this.context.rules, this.options.sideFiles.lobs);
    // HSQLDB loads such rows. The constraint stays in the script, but queries may not rely on it.
    loader.onNull ??= (column): void => {
      column.nullable = true;
      this.options.warn(`${table.name}.${column.name} is NOT NULL, but holds a NULL`);
    };
    this.#loaders.set(table, loader);
    return loader;
  }

  #remember(table: Table, row: Row, wasInserted: boolean): void {
    const tables = this.#changedTables;
    const number = tables.get(table) ?? tables.size;
    tables.set(table, number);
    this.#current.undo.push([number, row, wasInserted] satisfies Undo);
  }

  #undoTo({ undo }: LoggedConnection, size: number): void {
    const tables = undo.size > size ? [...this.#changedTables.keys()] : [];
    while (undo.size > size) {
      const [number, row, wasInserted] = undo.pop() as Undo;
      const table = tables[number];
      if (row.length !== table.columns.length) continue;
      if (wasInserted) this.#loaderOf(table).retract(row);
      else attempt(() => this.#loaderOf(table).insert(row));
    }
    if (size === 0) undo.clear();
  }
}
