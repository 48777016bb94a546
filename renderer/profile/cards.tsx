import type { ReactNode } from 'react';
import type { Bar, ColumnProfile } from '../../electron/workbench/worker/tasks/pictures-api.ts';
import { counted, grouped } from '../controls/wording.ts';
import './profile.css';

const MEAN = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });

function percent(part: number, whole: number): string {
  const share = (100 * part) / whole;
  return `${part === 0 || part === whole ? Math.round(share || 0) : Math.min(99.9, Math.max(0.1, share)).toFixed(1).replace(/\.0$/, '')}%`;
}

function Histogram({ bars }: { bars: readonly Bar[] }): ReactNode {
  const most = Math.max(1, ...bars.map(({ count }) => count));
  return (
    <>
      <div className="histogram" role="group" aria-label="Histogram">
        {bars.map(({ label, count }) => (
          <span
            key={label}
            role="img"
            aria-label={`${label}: ${counted(count, 'row')}`}
            title={`${label}: ${counted(count, 'row')}`}
          >
            {count > 0 && <i style={{ height: `${(100 * count) / most}%` }} />}
          </span>
        ))}
      </div>
      <p className="axis">
        <span>{bars[0].label.split(' to ')[0]}</span>
        <span>{bars[bars.length - 1].label.split(' to ').at(-1)}</span>
      </p>
    </>
  );
}

function Commonest({ bars }: { bars: readonly Bar[] }): ReactNode {
  return (
    <ul className="commonest" aria-label="Commonest values">
      {bars.map(({ label, count }, at) => (
        <li key={at} style={{ '--share': `${(100 * count) / bars[0].count}%` }}>
          <code className="clipped" title={label}>
            {label || <span className="null">EMPTY</span>}
          </code>{' '}
          <span>{grouped(count)}</span>
        </li>
      ))}
    </ul>
  );
}

export function ProfileCard({ profile }: { profile: ColumnProfile }): ReactNode {
  const { name, type, rows, nulls, distinct, least, greatest, mean, isHistogram, bars } = profile;
  const facts: [string, string | null][] = [
    ['NULL', nulls === 0 ? '0' : `${grouped(nulls)} (${percent(nulls, rows)})`],
    [
      'Distinct',
      distinct === null
        ? null
        : `${grouped(distinct)}${distinct > 1 && distinct === rows - nulls ? ' (all)' : ''}`,
    ],
    ['Min', least],
    ['Max', greatest],
    ['Mean', mean === null ? null : MEAN.format(mean)],
  ];
  return (
    <section className="profile-card" aria-label={name}>
      <header className="inline">
        <h2 className="clipped spacer">{name}</h2>
        <span className="tag clipped">{type}</span>
      </header>
      <div className="distribution">
        {bars.length === 0 ? (
          <p className="muted">{nulls === rows ? 'No values' : 'These values are not compared'}</p>
        ) : isHistogram ? (
          <Histogram bars={bars} />
        ) : (
          <Commonest bars={bars} />
        )}
      </div>
      <dl>
        {facts.map(
          ([term, fact]) =>
            fact !== null && (
              <div key={term}>
                <dt>{term}</dt>{' '}
                <dd className="clipped" title={fact}>
                  {fact}
                </dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}

export function Cards({ children }: { children: ReactNode }): ReactNode {
  return (
    <div
      className="rest scrolling profile"
      role="region"
      aria-label="Profile"
      tabIndex={0}
      data-pane
    >
      {children}
    </div>
  );
}
