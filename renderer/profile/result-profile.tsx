import { type ReactNode, useCallback } from 'react';
import { Callout } from '../controls/controls.tsx';
import { Answered } from '../controls/panes.tsx';
import { grouped } from '../controls/wording.ts';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import type { ResultProps } from '../results/result-views.tsx';
import { Cards, ProfileCard } from './cards.tsx';

export default function ResultProfile({
  runId,
  result: { statement, rowCount, complete },
}: ResultProps): ReactNode {
  const answer = useAnswer(
    useCallback(() => host.profileResult({ runId, statement }), [runId, statement]),
    complete,
  );
  return (
    <Answered answer={answer} subject="The rows">
      {(profiles) => (
        <div className="stack">
          {profiles[0].rows < rowCount && (
            <Callout banner tone="note">
              This is of the first {grouped(profiles[0].rows)} rows.
            </Callout>
          )}
          <Cards>
            {profiles.map((profile, at) => (
              <ProfileCard key={at} profile={profile} />
            ))}
          </Cards>
        </div>
      )}
    </Answered>
  );
}
