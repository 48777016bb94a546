import type { Assignment, Change } from './change.ts';
import type { ColumnReference, Expression, Node } from './expression.ts';
import type { Identifier, QualifiedName, TypeName } from './names.ts';
import type { Query } from './query.ts';
import type { ColumnDefinition, TableElement, Truncate } from './table-definition.ts';

/** DECLARE a, b INT DEFAULT 0, in a block or in a session. */
export type DeclareVariables = Node<
  'declare-variables',
  { names: Identifier[]; type: TypeName; default?: Expression }
>;

export type DeclareCursor = Node<
  'declare-cursor',
  {
    name: Identifier;
    sensitivity?: 'SENSITIVE' | 'INSENSITIVE' | 'ASENSITIVE';
    scroll: boolean;
    hold: boolean;
    /** WITH RETURN: once opened, it is a result of the procedure. */
    returned: boolean;
    query: Query;
  }
>;

export type Condition =
  | { readonly kind: 'SQLEXCEPTION' | 'SQLWARNING' | 'NOT FOUND' }
  | { readonly kind: 'SQLSTATE'; readonly sqlState: string };

export type DeclareHandler = Node<
  'declare-handler',
  { type: 'CONTINUE' | 'EXIT' | 'UNDO'; conditions: Condition[]; action: ProceduralStatement }
>;

export type DeclareTable = Node<'declare-table', { name: QualifiedName; elements: TableElement[] }>;

export type Declaration = DeclareVariables | DeclareTable | DeclareCursor | DeclareHandler;

/** SET a = x, SET a[i] = x and SET (a, b) = row, on variables, parameters or a trigger's new row. */
export type SetVariables = Node<'set-variables', { assignments: Assignment[] }>;

/** CALL of a procedure, or of any expression. `p(x)` is a `call` expression, whichever `p` is. */
export type CallStatement = Node<'call-statement', { expression: Expression }>;

export type GetDiagnostics = Node<
  'get-diagnostics',
  { items: { target: ColumnReference; item: 'ROW_COUNT' | 'MORE' | 'NUMBER' }[] }
>;

interface Labelled {
  label?: Identifier;
  body: ProceduralStatement[];
}

/** BEGIN ATOMIC ... END. */
export type Block = Node<'block', Labelled & { declarations: Declaration[] }>;

export interface Branch {
  readonly when: Expression;
  readonly body: ProceduralStatement[];
}

interface Branching {
  branches: Branch[];
  otherwise?: ProceduralStatement[];
}

/** A `Query` here is a SELECT ... INTO. */
export type ProceduralStatement =
  | Query
  | Change
  | Truncate
  | SetVariables
  | CallStatement
  | GetDiagnostics
  | Block
  | Node<'if', Branching>
  /** In a simple CASE each `when` is a full predicate, and all share the operand's node. */
  | Node<'case-statement', Branching>
  | Node<'loop', Labelled>
  | Node<'while', Labelled & { condition: Expression }>
  | Node<'repeat', Labelled & { until: Expression }>
  | Node<'for', Labelled & { query: Query }>
  | Node<'leave', { label: Identifier }>
  | Node<'iterate', { label: Identifier }>
  /** RETURN TABLE(query) has `table`. */
  | Node<'return', { value?: Expression; table?: Query }>
  | Node<'signal', { resignal: boolean; sqlState?: string; message?: Expression }>
  | Node<'open', { cursor: Identifier }>;

export interface RoutineParameter {
  readonly mode: 'IN' | 'OUT' | 'INOUT';
  /** Absent only for Java routines. */
  readonly name?: Identifier;
  readonly type: TypeName;
}

/** Only what was written. */
export interface RoutineCharacteristics {
  readonly language?: 'SQL' | 'JAVA';
  readonly specificName?: QualifiedName;
  readonly deterministic?: boolean;
  readonly dataAccess?: 'NO SQL' | 'CONTAINS SQL' | 'READS SQL DATA' | 'MODIFIES SQL DATA';
  /** False for RETURNS NULL ON NULL INPUT. */
  readonly calledOnNull?: boolean;
  readonly dynamicResultSets?: number;
  readonly newSavepointLevel?: boolean;
  readonly parameterStyle?: 'JAVA' | 'SQL';
}

/** The span of a body in SQL is the text to keep. */
export type RoutineBody = ProceduralStatement | Node<'external', { name: string }>;

export type CreateRoutine = Node<
  'create-routine',
  {
    type: 'FUNCTION' | 'PROCEDURE';
    aggregate: boolean;
    orReplace: boolean;
    name: QualifiedName;
    parameters: RoutineParameter[];
    returns?: TypeName;
    /** RETURNS TABLE(...). */
    returnsTable?: ColumnDefinition[];
    characteristics: RoutineCharacteristics;
    body: RoutineBody;
  }
>;

/** ALTER SPECIFIC ROUTINE name ... BODY. */
export type AlterRoutine = Node<
  'alter-routine',
  {
    name: QualifiedName;
    characteristics: RoutineCharacteristics;
    body: RoutineBody;
    restrict: boolean;
  }
>;

export interface Transitions {
  readonly oldRow?: Identifier;
  readonly newRow?: Identifier;
  readonly oldTable?: Identifier;
  readonly newTable?: Identifier;
}

export type TriggerEvent = 'INSERT' | 'UPDATE' | 'DELETE';

export type CreateTrigger = Node<
  'create-trigger',
  {
    name: QualifiedName;
    orReplace: boolean;
    ifNotExists: boolean;
    timing: 'BEFORE' | 'AFTER' | 'INSTEAD OF';
    event: TriggerEvent;
    /** UPDATE OF columns. */
    columns?: Identifier[];
    table: QualifiedName;
    /** BEFORE another trigger. */
    before?: QualifiedName;
    referencing: Transitions;
    forEach: 'ROW' | 'STATEMENT';
    when?: Expression;
    body:
      | ProceduralStatement
      | Node<'java-trigger', { className: string; queue?: number; noWait: boolean }>;
  }
>;

export type RoutineDefinition = CreateRoutine | AlterRoutine | CreateTrigger;
