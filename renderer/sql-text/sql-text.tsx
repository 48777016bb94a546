import { Copy, SquareTerminal } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { DialectName } from '../../electron/workbench/api.ts';
import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import { dialectOf } from '../connections/store.ts';
import { Button } from '../controls/controls.tsx';
import { grouped } from '../controls/wording.ts';
import { KEYWORDS } from '../editor/keywords.ts';
import { openQuery } from '../query/query-tab.ts';
import { announce, attempt } from '../shell/notice.tsx';
import './sql-text.css';

const MOST_SHOWN = 100_000;
const IS_KEYWORD = new Set(KEYWORDS);

function coloured(sql: string, dialect: DialectName): ReactNode[] {
  const parts: ReactNode[] = [];
  let copied = 0;
  for (const { word, start, end } of piecesOf(sql, dialect)) {
    const kind = IS_KEYWORD.has(word)
      ? 'keyword'
      : sql[start] === "'"
        ? 'string'
        : /\d/.test(sql[start])
          ? 'number'
          : null;
    if (!kind) continue;
    parts.push(
      sql.slice(copied, start),
      <span key={start} className={kind}>
        {sql.slice(start, end)}
      </span>,
    );
    copied = end;
  }
  return [...parts, sql.slice(copied)];
}

interface Props {
  readonly connectionId: string;
  readonly sql: string;
  readonly label: string;
}

/** SQL to read, in the editor's colours. */
export function SqlText({
  connectionId,
  sql,
  label,
  className = '',
}: Props & { className?: string }): ReactNode {
  const parts = useMemo(
    () => coloured(sql.slice(0, MOST_SHOWN), dialectOf(connectionId)),
    [sql, connectionId],
  );
  return (
    <pre className={`sql-text ${className}`} role="region" aria-label={label} tabIndex={0}>
      {parts}
      {sql.length > MOST_SHOWN && (
        <span className="muted">… and {grouped(sql.length - MOST_SHOWN)} more characters</span>
      )}
    </pre>
  );
}

/** `label` is the title of the editor's tab. */
export function SqlActions({ connectionId, sql, label }: Props): ReactNode {
  return (
    <>
      <Button
        look="quiet"
        disabled={!sql}
        onClick={() => attempt(navigator.clipboard.writeText(sql).then(() => announce('Copied')))}
      >
        <Copy /> Copy
      </Button>
      <Button look="quiet" disabled={!sql} onClick={() => openQuery(connectionId, sql, label)}>
        <SquareTerminal /> Open in the editor
      </Button>
    </>
  );
}
