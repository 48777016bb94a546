import { PencilLine, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/controls.tsx';
import { attempt } from '../shell/notice.tsx';
import type { TabName } from '../tabs/store.ts';
import { discardChanges, reviewChanges } from './review.tsx';
import { summaryOf, undo, useStaged } from './staged.ts';
import './editing.css';

/** `statement` is the one to run again afterwards. */
export function StagedBar({ tab, statement }: { tab: TabName; statement?: number }): ReactNode {
  const staged = useStaged((all) => all[tab.id]);
  if (!staged) return null;
  return (
    <section className="staged-bar" aria-label="Staged changes">
      <PencilLine />
      <strong className="clipped">{staged.table.name}</strong>
      <span role="status" className="muted spacer">
        {summaryOf(staged.changes)}
      </span>
      <IconButton icon={Undo2} label="Undo" onClick={() => undo(tab)} />
      <Button look="quiet" onClick={() => attempt(discardChanges(tab))}>
        Discard
      </Button>
      <Button look="primary" onClick={() => attempt(reviewChanges(tab, statement))}>
        Review and apply…
      </Button>
    </section>
  );
}
