import { BookmarkPlus, FolderOpen, Save, WandSparkles, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandIconButton } from '../commands/command-controls.tsx';

export function QueryActions(): ReactNode {
  return (
    <>
      <CommandIconButton id="explain" icon={Workflow} />
      <CommandIconButton id="format" icon={WandSparkles} />
      <CommandIconButton id="saveQuery" icon={BookmarkPlus} />
      <CommandIconButton id="openScript" icon={FolderOpen} />
      <CommandIconButton id="saveScript" icon={Save} />
    </>
  );
}
