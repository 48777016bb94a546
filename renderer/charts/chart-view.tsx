import type { EChartsType } from 'echarts/core';
import { ChartColumn, ChartLine, ChartScatter, ChevronDown, Download } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useMemo, useRef } from 'react';
import { Button, Placeholder, Select } from '../controls/controls.tsx';
import { Menu } from '../controls/menu.tsx';
import { Answered, PaneBar, Segments } from '../controls/panes.tsx';
import { grouped } from '../controls/wording.ts';
import { saveFile } from '../dialogs/save-file.ts';
import { labelsOf } from '../grid/memory.ts';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import type { ResultProps } from '../results/result-views.tsx';
import { attempt } from '../shell/notice.tsx';
import { tabValues } from '../tabs/tab-values.ts';
import { useTheme } from '../theme/theme.ts';
import { chartIn, optionOf } from './drawing.ts';
import { COUNT, type ChartChoice, firstChoice, plotOf } from './series.ts';
import './charts.css';

const MOST_ROWS = 10_000;
const KINDS = [
  { value: 'bar', title: 'Bar', icon: ChartColumn },
  { value: 'line', title: 'Line', icon: ChartLine },
  { value: 'scatter', title: 'Scatter', icon: ChartScatter },
] as const;

/** A choice holds for as long as the tab's results have the same columns. */
const useChoices = tabValues<{ readonly labels: string; readonly choice: ChartChoice }>();

export default function ChartView({ tab, runId, result }: ResultProps): ReactNode {
  const { statement, columns, rowCount } = result;
  const labels = labelsOf(columns);
  const kept = useChoices((all) => all[tab.id]);
  const choice = useMemo(
    () => (kept?.labels === labels ? kept.choice : firstChoice(columns)),
    [kept, labels, columns],
  );
  const { kind, x, ys } = choice;
  const choose = (parts: Partial<ChartChoice>): void =>
    useChoices.setState({ [tab.id]: { labels, choice: { ...choice, ...parts } } });
  const count = Math.min(rowCount, MOST_ROWS);
  const answer = useAnswer(
    useCallback(
      () => host.readRows({ runId, statement, start: 0, count }),
      [runId, statement, count],
    ),
  );
  const plot = useMemo(
    () => answer.value && plotOf(columns, answer.value, choice),
    [columns, answer.value, choice],
  );

  const chart = useRef<EChartsType>(null);
  const mount = useCallback((element: HTMLDivElement) => {
    const made = (chart.current = chartIn(element));
    const observer = new ResizeObserver(() => made.resize());
    observer.observe(element);
    return () => {
      observer.disconnect();
      made.dispose();
      chart.current = null;
    };
  }, []);
  const { dark } = useTheme();
  const across = columns[x].label;
  useEffect(() => {
    if (plot) chart.current?.setOption(optionOf(kind, plot, across), true);
  }, [kind, plot, across, dark]);

  const nameOf = (y: number): string => (y === COUNT ? 'Number of rows' : columns[y].label);
  const measures = [...columns.flatMap(({ numeric }, at) => (numeric ? at : [])), COUNT];
  const toggled = (y: number): readonly number[] =>
    !ys.includes(y) ? [...ys, y] : ys.length > 1 ? ys.filter((each) => each !== y) : ys;
  const names = ys.map(nameOf).join(', ');
  const notes = [
    plot?.isSummed && `Summed by ${across}`,
    count < rowCount && `First ${grouped(count)} rows`,
  ];
  return (
    <div className="stack">
      <PaneBar>
        <Segments
          label="Kind of chart"
          value={kind}
          options={KINDS}
          onChange={(next) => choose({ kind: next })}
        />
        <label className="inline">
          X
          <Select
            value={`${x}`}
            options={columns.map(({ label }, at) => [`${at}`, label] as const)}
            onChange={(at) => choose({ x: Number(at) })}
          />
        </label>
        <span className="muted">Y</span>
        <Menu
          trigger={
            <button type="button" className="input inline measures" aria-label={`Y: ${names}`}>
              <span className="clipped">{names}</span> <ChevronDown />
            </button>
          }
          entries={() =>
            measures.map((y) => ({
              title: nameOf(y),
              checked: ys.includes(y),
              action: () => choose({ ys: toggled(y) }),
            }))
          }
        />
        <span className="clipped muted spacer">{notes.filter(Boolean).join(' · ')}</span>
        <Button
          look="quiet"
          disabled={count === 0}
          onClick={() =>
            attempt(
              saveFile('Save the chart', 'chart', 'svg', chart.current?.renderToSVGString() ?? ''),
            )
          }
        >
          <Download /> Save as SVG…
        </Button>
      </PaneBar>
      <Answered answer={answer} subject="The rows">
        {(rows) =>
          rows.length === 0 ? (
            <Placeholder>No rows</Placeholder>
          ) : (
            <div
              ref={mount}
              className="rest chart"
              role="img"
              aria-label={`A ${kind} chart of ${names} by ${across}`}
            />
          )
        }
      </Answered>
    </div>
  );
}
