import { Check, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionSummary } from '../../electron/workbench/api.ts';
import { CommandButton } from '../commands/command-controls.tsx';
import { runCommand } from '../commands/commands.ts';

export function TransactionControls({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { autoCommit, inTransaction, readOnly, lost } = connection;
  if (readOnly && autoCommit && !inTransaction) return null;
  return (
    <>
      <span className="divider" />
      <button
        type="button"
        role="switch"
        className="button quiet switch"
        aria-checked={autoCommit}
        disabled={lost !== null}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => runCommand('autoCommit')}
      >
        Auto-commit
      </button>
      {(inTransaction || !autoCommit) && (
        <>
          <CommandButton id="commit" icon={Check} look="quiet" />
          <CommandButton id="rollback" icon={Undo2} look="quiet" />
        </>
      )}
      <span role="status">{inTransaction && <span className="badge">Transaction open</span>}</span>
    </>
  );
}
