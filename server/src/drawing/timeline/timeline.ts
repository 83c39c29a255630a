import { memoised, presenceOf } from '../../graph/graph';
import { nextPresent, presentThrough, type Schedule } from '../../graph/schedule';
import { edgeLabel, legible, shorten, taskLabel, textWidth } from '../lettering';
import { text, type Shape } from '../shapes';
import type { Fault } from '../world';
import { isTask, LABEL_SIZE, type Frame } from './frame';
import { drawJobs } from './jobs';
import { drawRides, lineLabels } from './rides';
import { drawRoutes } from './routes';
import { drawFolds, drawRuler } from './ruler';

/** Presence that comes and goes within this many pixels is drawn as a half-tone. */
const FINEST_BAR = 2.5;
const presence = memoised(presenceOf);

/** A row for each edge or task in sight, with bars where it is open and the journeys across them. The playhead goes between. */
export function drawTimeline(
  frame: Frame,
  faults: readonly Fault[] = [],
  highlighted: readonly number[] = [],
): Record<'under' | 'over', Shape[]> {
  const { chart, rows, firstRow, size } = frame;
  const { rowHeight } = chart;
  const barHeight = rowHeight - 7;
  const [stripes, glows, solid, instants, flickering, hours, due]: number[][] = [[], [], [], [], [], [], []];
  for (let row = firstRow | 1; row < chart.rowCount && frame.y(row) - rowHeight / 2 < size.height - 5; row += 2)
    stripes.push(frame.left, frame.y(row) - rowHeight / 2, frame.right - frame.left, rowHeight);
  rows.forEach((row, index) => {
    const y = frame.y(firstRow + index);
    if (!isTask(row) && highlighted.includes(row.id)) glows.push(0, y - rowHeight / 2, size.width, rowHeight);
    for (const { x1, x2, isSolid } of barsOf(frame, isTask(row) ? row.schedule : presence(row))) {
      const bars = isTask(row) ? hours : x2 - x1 <= FINEST_BAR + 0.01 ? instants : isSolid ? solid : flickering;
      bars.push(x1, y - barHeight / 2, Math.max(2, x2 - x1), barHeight);
    }
  });
  for (const { edge, time } of chart.tours.at(0)?.account.crossings ?? []) {
    const y = frame.y(chart.rowOf[edge]) + barHeight / 2;
    if (chart.rowOf[edge] >= firstRow && y < size.height) due.push(frame.left, y, frame.xWithin(time), y);
  }
  const [ruler, folds] = [drawRuler(frame), drawFolds(frame)];
  const under: Shape[] = [
    { kind: 'boxes', at: stripes, fill: 'band' },
    ...ruler.grid,
    { kind: 'boxes', at: solid, fill: 'bar', role: 'presence' },
    { kind: 'boxes', at: instants, fill: 'faint', role: 'presence' },
    { kind: 'boxes', at: flickering, fill: 'bar', opacity: 0.55, role: 'flicker' },
    { kind: 'boxes', at: hours, fill: 'duty', opacity: 0.3, role: 'hours' },
    { kind: 'lines', at: due, stroke: 'duty', width: 2.5, role: 'to-cross' },
    ...folds.grid,
  ];
  const over: Shape[] = [
    ...(chart.lineRows.length > 0 ? drawRides(frame) : drawRoutes(frame)),
    ...drawJobs(frame),
    { kind: 'boxes', at: [0, 0, frame.left, size.height], fill: 'paper' },
    { kind: 'boxes', at: glows, fill: 'focus', opacity: 0.25, role: 'highlight' },
    ...rowLabels(frame, faults),
    ...lineLabels(frame),
    ...ruler.head,
    ...folds.head,
  ];
  return { under, over };
}

export function drawPlayhead(frame: Frame, time: number): Shape[] {
  const { top, bottom, left, right } = frame;
  const x = frame.x(time);
  if (x < left || x > right) return [];
  return [
    { kind: 'lines', at: [x, top, x, bottom], stroke: 'ink', width: 1.4, role: 'playhead' },
    { kind: 'triangles', at: [x - 5, top, x + 5, top, x, top + 6], fill: 'ink' },
  ];
}

interface Bar {
  x1: number;
  x2: number;
  isSolid: boolean;
}

/** It never looks twice within a few pixels, so its cost follows the width and not the steps. */
function barsOf(frame: Frame, schedule: Schedule): Bar[] {
  const bars: Bar[] = [];
  for (let step = nextPresent(schedule, Math.floor(frame.from)); step < frame.to;) {
    const end = presentThrough(schedule, step) + 1;
    const [x1, x2] = [frame.xWithin(step), frame.xWithin(end)];
    const horizon = Math.floor(frame.timeAt(x1 + FINEST_BAR));
    const next = nextPresent(schedule, end);
    const isSolid = next >= horizon;
    const bar = { x1, x2: isSolid ? x2 : Math.min(x1 + FINEST_BAR, frame.right), isSolid };
    const last = bars.at(-1);
    if (last?.isSolid === isSolid && x1 - last.x2 < (isSolid ? 0.01 : FINEST_BAR)) last.x2 = bar.x2;
    else bars.push(bar);
    step = isSolid ? next : nextPresent(schedule, horizon);
  }
  return bars;
}

function rowLabels(frame: Frame, faults: readonly Fault[]): Shape[] {
  const { world, usedRows } = frame.chart;
  return frame.rows.map((edge, index) => {
    const row = frame.firstRow + index;
    const style = { size: LABEL_SIZE, anchor: 'end', role: 'row' } as const;
    if (isTask(edge)) {
      const fit = (name: string): string => shorten(name, LABEL_SIZE, frame.left - 12 - textWidth('task ', LABEL_SIZE));
      return text(taskLabel(world.graph, edge.vertex, fit), frame.left - 8, frame.y(row), { ...style, bold: true });
    }
    const fault = faults.find((candidate) => candidate.edge === edge.id);
    const room = frame.left - (fault ? 22 : 12) - textWidth(' → ', LABEL_SIZE);
    const shorter = Math.min(
      ...[edge.from, edge.to].map((end) => textWidth(legible(world.graph.names[end]), LABEL_SIZE)),
    );
    const label = edgeLabel(world.graph, edge, (name) => shorten(name, LABEL_SIZE, Math.max(room / 2, room - shorter)));
    const fill = fault?.severity ?? (usedRows > 0 && row >= usedRows ? 'muted' : 'ink');
    return text(fault ? `! ${label}` : label, frame.left - 8, frame.y(row), { ...style, fill });
  });
}
