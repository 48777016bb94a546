import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  TooltipComponent,
} from 'echarts/components';
import { type EChartsCoreOption, type EChartsType, init, use as install } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { token } from '../theme/token.ts';
import type { ChartKind, Plot } from './series.ts';

install([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  TooltipComponent,
  DataZoomInsideComponent,
  SVGRenderer,
]);

const COLOURS = ['accent', 'tint-orange', 'tint-green', 'tint-purple', 'tint-yellow', 'tint-red'];
const MOST_MARKED = 60;

export function chartIn(element: HTMLElement): EChartsType {
  return init(element, null, { renderer: 'svg' });
}

export function optionOf(
  kind: ChartKind,
  { scale, categories, series }: Plot,
  across: string,
): EChartsCoreOption {
  const muted = token('text-muted');
  const axis = {
    axisLine: { lineStyle: { color: token('border-strong') } },
    axisTick: { show: false },
    axisLabel: { color: muted, hideOverlap: true },
    splitLine: { lineStyle: { color: token('border-faint') } },
    nameTextStyle: { color: muted },
    scale: kind === 'scatter',
  };
  const isCrowded = categories.length > 8 && categories.length <= 40;
  return {
    animation: false,
    useUTC: true,
    backgroundColor: token('surface'),
    color: COLOURS.map(token),
    textStyle: { fontFamily: token('font').replaceAll('"', "'") },
    grid: {
      left: 16,
      right: 24,
      top: 40,
      bottom: 12,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    legend: {
      top: 10,
      left: 'center',
      icon: 'roundRect',
      itemWidth: 10,
      itemHeight: 10,
      textStyle: { color: token('text') },
    },
    tooltip: {
      trigger: kind === 'scatter' ? 'item' : 'axis',
      confine: true,
      axisPointer: { type: kind === 'bar' ? 'shadow' : 'line' },
      backgroundColor: token('surface-raised'),
      borderColor: token('border'),
      textStyle: { color: token('text'), fontSize: 12 },
    },
    dataZoom: [{ type: 'inside', filterMode: 'none' }],
    xAxis: {
      ...axis,
      type: scale,
      name: across,
      nameLocation: 'middle',
      nameGap: 28,
      scale: true,
      ...(scale === 'category' && {
        data: categories,
        axisLabel: {
          ...axis.axisLabel,
          width: 120,
          overflow: 'truncate',
          ...(isCrowded && { interval: 0, rotate: 35, hideOverlap: false }),
        },
      }),
    },
    yAxis: { ...axis, type: 'value' },
    series: series.map(({ name, points }) => ({
      name,
      type: kind,
      data: points,
      barMaxWidth: 48,
      itemStyle: { borderRadius: [3, 3, 0, 0], opacity: kind === 'scatter' ? 0.7 : 1 },
      symbol: 'circle',
      symbolSize: kind === 'scatter' ? 8 : 6,
      showSymbol: points.length <= MOST_MARKED,
      sampling: kind === 'line' ? 'lttb' : undefined,
      large: true,
    })),
  };
}
