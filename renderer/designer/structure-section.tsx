import type { ReactNode } from 'react';
import type { TableName } from '../../electron/workbench/api.ts';
import type { Design } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { Failed, Loading, PaneBar } from '../controls/panes.tsx';
import { stagedOf } from '../editing/staged.ts';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import type { SectionProps } from '../table-tab/table-view.tsx';
import { changeState, changeTab } from '../tabs/store.ts';
import { designOf } from './design.ts';
import { Designer } from './designer.tsx';

const UNSAVED = 'The changes of the structure are not applied.';

export default function StructureSection({ tab, switcher }: SectionProps): ReactNode {
  const {
    connectionId,
    state: { table, draft },
  } = tab;
  const {
    value: structure,
    error,
    pending,
  } = useTask(connectionId, 'structure', table, useVersion(connectionId, 'schema'));
  const present = structure &&
    structure.columns.length > 0 && {
      schema: table.schema,
      base: { name: table.name, structure },
      design: designOf(table.name, structure),
    };
  const request = draft ?? present;
  if (!request) {
    return (
      <div className="stack">
        <PaneBar>{switcher}</PaneBar>
        {pending ? (
          <Loading />
        ) : (
          <Failed title="The structure could not be read">
            {error ?? `${table.name} no longer exists.`}
          </Failed>
        )}
      </div>
    );
  }

  function setDesign(design: Design | undefined): void {
    const isAsBefore =
      !design ||
      (request &&
        request.base &&
        JSON.stringify(design) ===
          JSON.stringify(designOf(request.base.name, request.base.structure)));
    changeState(tab, { draft: isAsBefore || !request ? undefined : { ...request, design } });
    if (!stagedOf(tab)) changeTab(tab, { unsaved: isAsBefore ? undefined : UNSAVED });
  }

  /** Filters and sorting may name columns that have gone. */
  function onApplied(altered: TableName): void {
    setDesign(undefined);
    changeState(tab, { table: altered, filters: [], where: '', sort: [], isLinked: false });
    changeTab(tab, { title: altered.name });
  }

  return (
    <Designer
      connectionId={connectionId}
      request={request}
      isChanged={draft !== undefined}
      heading={switcher}
      onChange={setDesign}
      onDiscard={() => setDesign(undefined)}
      onApplied={onApplied}
    />
  );
}
