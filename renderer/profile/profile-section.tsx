import { type ReactNode, useState } from 'react';
import type { ColumnProfile } from '../../electron/workbench/worker/tasks/pictures-api.ts';
import { Callout, Spinner } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { counted } from '../controls/wording.ts';
import type { Answer } from '../host/use-answer.ts';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { choiceOf } from '../table-tab/table-tab.ts';
import type { SectionProps } from '../table-tab/table-view.tsx';
import { Cards, ProfileCard } from './cards.tsx';

/** One column is asked for at a time, so the first cards come at once and leaving stops the rest. */
function Profile({ tab: { connectionId, state }, switcher }: SectionProps): ReactNode {
  const choice = choiceOf(state);
  const structure = useTask(connectionId, 'structure', state.table);
  const [answers, setAnswers] = useState<readonly Answer<ColumnProfile>[]>([]);
  const next = structure.value?.columns.at(answers.length);
  const answer = useTask(
    connectionId,
    'profileColumn',
    next ? { ...choice, column: next.name } : null,
  );
  if (next && !answer.pending) setAnswers([...answers, answer]);
  const rows = answers.find(({ value }) => value)?.value?.rows;
  const isFiltered = choice.filters.length > 0 || choice.where !== '';
  return (
    <div className="stack">
      <PaneBar>
        {switcher}
        <span className="spacer" />
        {next && <Spinner />}
        <p
          className="muted"
          role="status"
          aria-label="Rows"
          aria-busy={!structure.value || next !== undefined}
        >
          {rows !== undefined &&
            `${counted(rows, 'row')}${isFiltered ? ', as filtered under Data' : ''}`}
        </p>
      </PaneBar>
      <Answered answer={structure} subject="The columns">
        {({ columns }) => (
          <Cards>
            {answers.map(({ value, error }, at) =>
              value ? (
                <ProfileCard key={at} profile={value} />
              ) : (
                <Callout key={at}>
                  {columns[at].name}: {error}
                </Callout>
              ),
            )}
          </Cards>
        )}
      </Answered>
    </div>
  );
}

export default function ProfileSection(props: SectionProps): ReactNode {
  const version = useVersion(props.tab.connectionId, 'rows');
  return <Profile key={version} {...props} />;
}
