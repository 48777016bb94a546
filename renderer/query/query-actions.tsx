import { AlignLeft, BookmarkPlus, FolderOpen, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandIconButton } from '../commands/command-controls.tsx';

export function QueryActions(): ReactNode {
  return (
    <>
      <CommandIconButton id="format" icon={AlignLeft} />
      <CommandIconButton id="saveQuery" icon={BookmarkPlus} />
      <CommandIconButton id="openScript" icon={FolderOpen} />
      <CommandIconButton id="saveScript" icon={Save} />
    </>
  );
}
