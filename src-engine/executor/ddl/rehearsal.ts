// A definition commits the open transaction, even if it then fails. But HSQLDB finds some faults
// while it reads the statement, and those leave the transaction open. So the statement is first
// tried without its rows and taken back, to see whether it has such a fault.
import { isAdmin } from '../../catalog/security/checks.ts';
import { Blocked } from '../../storage/transaction.ts';
import type { Statement, StatementOf } from '../../syntax/tree/statement.ts';
import type { CreateTable, TableElement } from '../../syntax/tree/table-definition.ts';
import { SqlError } from '../../types/errors.ts';
import type { Context } from '../context.ts';
import { alterRoutine, createRoutine } from '../routines/define-routine.ts';
import { createTrigger } from '../routines/define-trigger.ts';
import { runElement } from './commands.ts';
import { Edit } from './edit.ts';
import { relationToChange } from './names.ts';
import { tableOf } from './truncate.ts';

interface Rehearsal<Node> {
  /** What is tried, if not the whole statement. */
  readonly attempt?: (edit: Edit, statement: Node) => unknown;
  /** Whether HSQLDB finds this fault while it reads. By default it finds all that the attempt does. */
  readonly isEarly?: (fault: SqlError, statement: Node) => boolean;
}

const TAKEN_BACK = new Error('The rehearsal is over');

/** A name that is taken and a schema that is missing come to light only when an object is made. */
const beforeMaking = ({ sqlState }: SqlError): boolean => !['42504', '3F000'].includes(sqlState);

/** Faults of a name, a type or a default, as against those of the table's rows and other parts. */
const isOfWording = ({ sqlState }: SqlError): boolean =>
  /^(22|4250[19]|4256|4259[27])/.test(sqlState);

/** Keys and generated columns are worked out only when the table is made. */
function withoutKeys(element: TableElement): TableElement[] {
  if (element.kind === 'check') return [{ ...element, name: undefined }];
  if (element.kind === 'like-table' || element.kind === 'period-definition') return [element];
  if (element.kind !== 'column-definition') return [];
  const { constraints, generation } = element;
  return [
    {
      ...element,
      generation: generation?.kind === 'expression' ? undefined : generation,
      constraints: constraints
        .filter(({ kind }) => kind !== 'foreign-key')
        .map((constraint) => ({ ...constraint, name: undefined })),
    },
  ];
}

function bareTable(statement: CreateTable): CreateTable {
  const { elements, as } = statement;
  return {
    ...statement,
    storage: 'MEMORY',
    elements: elements.flatMap(withoutKeys),
    as: as && { ...as, withData: false },
  };
}

const REHEARSALS: { readonly [Kind in Statement['kind']]?: Rehearsal<StatementOf<Kind>> } = {
  'create-table': {
    attempt: (edit, statement) => runElement(edit, bareTable(statement)),
    // A name within the brackets that is taken is that of a column.
    isEarly: (fault, { name }) => beforeMaking(fault) || (fault.position?.start ?? 0) > name.end,
  },
  'alter-table': {
    isEarly(fault, { action }) {
      if (action.kind === 'add-constraint' && action.constraint.kind === 'check') {
        return isOfWording(fault) && (fault.position?.start ?? 0) < action.start;
      }
      const change = action.kind === 'alter-column' ? action.change.kind : undefined;
      const converts = change === 'set-type' || change === 'redefine';
      if (converts && /^(22|4256)/.test(fault.sqlState)) return false;
      return isOfWording(fault) || (change === 'rename' && fault.sqlState === '42504');
    },
  },
  'create-view': { isEarly: beforeMaking },
  'alter-view': { isEarly: isOfWording },
  'create-index': { isEarly: isOfWording },
  'create-sequence': { isEarly: beforeMaking },
  'alter-sequence': {},
  'create-domain': { isEarly: beforeMaking },
  'alter-domain': { isEarly: isOfWording },
  'create-type': { isEarly: beforeMaking },
  'create-schema': {
    attempt: (edit, statement) => runElement(edit, { ...statement, elements: [] }),
  },
  'create-routine': { attempt: createRoutine, isEarly: ({ sqlState }) => sqlState !== '42605' },
  'alter-routine': { attempt: alterRoutine, isEarly: isOfWording },
  'create-trigger': { attempt: createTrigger },
  'set-table': {
    attempt: (edit, { table }) => relationToChange(edit.context, table),
    isEarly: isOfWording,
  },
  'set-password': {
    attempt: ({ context, catalog }, { user }) =>
      user && isAdmin(context) && catalog.grantees.user(user.name, user),
  },
  rename: { isEarly: (fault, { object }) => object.type === 'TABLE' && isOfWording(fault) },
  truncate: {
    attempt: ({ context }, statement) =>
      statement.target === 'TABLE' && tableOf(context, statement),
  },
  drop: {
    attempt({ context, catalog: { grantees } }, { object: { type, name }, ifExists }) {
      if (ifExists || !isAdmin(context)) return;
      if (type === 'USER') grantees.user(name.name, name);
      if (type === 'ROLE') grantees.role(name.name, name);
    },
  },
};

/** Fails if the definition has a fault that must leave the transaction open. It changes nothing. */
export function rehearse(context: Context, statement: Statement, source: string): void {
  const rehearsal = REHEARSALS[statement.kind] as Rehearsal<Statement> | undefined;
  if (!rehearsal) return;
  const { attempt = runElement, isEarly } = rehearsal;
  const { catalog } = context;
  const { lastSystemNumber } = catalog;
  try {
    Edit.run(context, source, (edit) => {
      attempt(edit, statement);
      throw TAKEN_BACK;
    });
  } catch (error) {
    const isLate = error instanceof SqlError && isEarly?.(error, statement) === false;
    if (!isLate && error !== TAKEN_BACK && !(error instanceof Blocked)) throw error;
    catalog.lastSystemNumber = lastSystemNumber;
  } finally {
    catalog.version++;
  }
}
