import { ListFilter, Lock, Plus, RefreshCw, SquareTerminal } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import type { Filter } from '../../electron/workbench/worker/tasks/rows-api.ts';
import { dialectOf } from '../connections/store.ts';
import { Button, IconButton, Spinner } from '../controls/controls.tsx';
import { SettledInput } from '../controls/settled-input.tsx';
import { Failed, Loading, PaneBar } from '../controls/panes.tsx';
import { counted, grouped } from '../controls/wording.ts';
import { addRow } from '../editing/edits.ts';
import { StagedBar } from '../editing/staged-bar.tsx';
import { type GridContext, GridContexts } from '../grid/context.ts';
import { Grid } from '../grid/grid.tsx';
import { labelsOf } from '../grid/memory.ts';
import { useTask } from '../host/use-task.ts';
import { openQuery } from '../query/query-tab.ts';
import { RESULT_ACTIONS } from '../results/result-views.tsx';
import { noteChange, useVersion } from '../schema-tree/versions.ts';
import { changeState } from '../tabs/store.ts';
import { FilterBar } from './filter-bar.tsx';
import { type TableTab, choiceOf } from './table-tab.ts';
import { type TableRows, useTableRows } from './use-table-rows.ts';

function Footer({ tab, rows }: { tab: TableTab; rows: TableRows }): ReactNode {
  const context = use(GridContexts) as GridContext;
  const { connectionId, state } = tab;
  const { sheet } = context;
  const { runId, result, sql, target, source } = sheet;
  const choice = { ...choiceOf(state), sort: [] };
  // HSQLDB knows the size of a table. Anything else may take long to count, so that waits to be asked for.
  const [asked, setAsked] = useState<string>();
  const isFree =
    dialectOf(connectionId) === 'hsqldb' &&
    !state.isView &&
    choice.filters.length === 0 &&
    choice.where === '';
  const isCounted = rows.hasMore && (isFree || asked === JSON.stringify(choice));
  const total = useTask(
    connectionId,
    'countRows',
    isCounted ? choice : null,
    useVersion(connectionId, 'rows'),
  );
  const of = isCounted && !total.pending && total.value !== undefined ? total.value : undefined;
  const hasMore = rows.hasMore && of !== result.rowCount;
  const read = counted(result.rowCount, 'row');
  return (
    <footer className="results-footer table-footer">
      {(rows.busy || (isCounted && total.pending)) && <Spinner />}
      <span role="status" aria-label="Outcome" aria-busy={rows.busy}>
        {!hasMore
          ? read
          : of === undefined
            ? `First ${read}`
            : `First ${grouped(result.rowCount)} of ${counted(of, 'row')}`}
      </span>
      {hasMore && !isCounted && (
        <button type="button" onClick={() => setAsked(JSON.stringify(choice))}>
          Count all
        </button>
      )}
      {hasMore && (
        <button type="button" onClick={rows.loadAll}>
          Load all
        </button>
      )}
      <span className="spacer" />
      {target ? (
        <button type="button" onClick={() => addRow(context)}>
          <Plus /> Add a row
        </button>
      ) : (
        source && (
          <span className="inline clipped">
            <Lock /> {sheet.reason}
          </span>
        )
      )}
      <IconButton
        icon={SquareTerminal}
        label="Open the query in the editor"
        onClick={() => openQuery(connectionId, sql)}
      />
      {RESULT_ACTIONS.map((Action, index) => (
        <Action
          key={index}
          tab={tab}
          runId={runId}
          result={{ ...result, complete: result.complete && !hasMore }}
          sql={sql}
        />
      ))}
    </footer>
  );
}

export function RowsSection({ tab, switcher }: { tab: TableTab; switcher: ReactNode }): ReactNode {
  const { filters, where, sort } = tab.state;
  const rows = useTableRows(tab);
  const { shown, error, loadMore } = rows;
  const labels = shown?.result.columns.map(({ label }) => label) ?? [];
  const addFilter = (filter: Filter): void => changeState(tab, { filters: [...filters, filter] });
  return (
    <div className="stack">
      <PaneBar>
        {switcher}
        <label className="where">
          <span>WHERE</span>
          <SettledInput
            asTyped
            data-code
            placeholder="a condition in SQL"
            value={where}
            onChange={(text) => changeState(tab, { where: text })}
          />
        </label>
        <Button
          look="quiet"
          disabled={!shown}
          onClick={() => addFilter({ column: labels[0], operator: 'contains', value: '' })}
        >
          <ListFilter /> Filter
        </Button>
        <IconButton
          icon={RefreshCw}
          label="Read the rows again"
          onClick={() => noteChange(tab.connectionId, 'rows')}
        />
      </PaneBar>
      <FilterBar tab={tab} columns={labels} />
      <div className="rest">
        {error !== undefined ? (
          <div className="stack">
            <Failed title="The rows could not be read">
              {error}
              {sort.length > 0 && (
                <Button look="quiet" onClick={() => changeState(tab, { sort: [] })}>
                  Clear the sorting
                </Button>
              )}
            </Failed>
            <StagedBar tab={tab} />
          </div>
        ) : shown ? (
          <Grid
            key={labelsOf(shown.result.columns)}
            tab={tab}
            {...shown}
            browsing={{
              sort,
              setSort: (next) => changeState(tab, { sort: next }),
              addFilter,
              loadMore,
            }}
            footer={<Footer tab={tab} rows={rows} />}
          />
        ) : (
          <Loading />
        )}
      </div>
    </div>
  );
}
