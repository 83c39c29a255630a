import { memoised } from '../../graph/graph';
import type { Job } from '../../graph/stage-account';
import { agentName } from '../../graph/wording';
import { duration, roughNumeral, textWidth } from '../lettering';
import { addArrowhead, agentInk, clamp, text, type Shape } from '../shapes';
import { isJob, type Move, type Tour } from '../tour';
import type { Frame } from './frame';

const BADGE_RADIUS = 7;

/**
 * Each agent's way across the rows. A wait is dotted, and lies on the row of the edge that it waits for, so that the
 * missing bar beneath it is its cause. A crossing is solid, and ends in the number of its first visit or an arrow.
 */
export function drawRoutes(frame: Frame): Shape[] {
  const { tours } = frame.chart;
  const routes = tours.flatMap((tour, index) =>
    tour.journeys.map((_, agent) => route(frame, tour, agent, laneOf(index, tours.length))),
  );
  return [...routes.flatMap(({ under }) => under), ...routes.flatMap(({ over }) => over)];
}

/** Compared tours keep apart within a row. */
export function laneOf(index: number, tours: number): number {
  return (index - (tours - 1) / 2) * 13;
}

const partsOf = memoised((tour: Tour) => tour.journeys.map((_, agent) => tour.withJobs(agent, tour.moves)));

function route(frame: Frame, tour: Tour, agent: number, lane: number): Record<'under' | 'over', Shape[]> {
  const { chart, top, bottom } = frame;
  const ink = agentInk(tour.firstAgent + agent);
  const [links, waits, crossings, heads, badges]: number[][] = [[], [], [], [], []];
  const words: Shape[] = [];
  const parts = partsOf(tour)[agent];
  const yOf = (part: Move | Job): number =>
    frame.y(isJob(part) ? (chart.rowOfTask.get(part.vertex) ?? -1) : chart.rowOf[part.edge]) + lane;
  parts.forEach((part, index) => {
    // The work itself is drawn with the jobs.
    const move = isJob(part) ? { wait: part.wait, depart: part.begin, arrive: part.begin, visit: null } : part;
    const ready = move.depart - move.wait;
    if (move.arrive < frame.from || ready > frame.to) return;
    const [x0, x1, x2, y] = [frame.xWithin(ready), frame.xWithin(move.depart), frame.xWithin(move.arrive), yOf(part)];
    if (index > 0 && ready >= frame.from)
      links.push(x0, clamp(yOf(parts[index - 1]), top, bottom), x0, clamp(y, top, bottom));
    if (y < top - BADGE_RADIUS || y > bottom + BADGE_RADIUS) return;
    const isRoomy = Math.max(1.3 * frame.zoom, x2 - x0) >= 4 + 6 * String(move.visit).length;
    const endsInSight = move.arrive <= frame.to;
    const hasBadge = move.visit !== null && isRoomy && endsInSight;
    const hasHead = !hasBadge && endsInSight && x2 - x1 >= 9;
    if (move.depart <= frame.to && !isJob(part)) crossings.push(x1, y, hasHead ? x2 - 6 : x2, y);
    if (hasHead) addArrowhead(heads, x2, y, 1, 0, 10);
    if (hasBadge) {
      const digits = String(move.visit).length;
      const half = Math.max(0.1, 2.9 * (digits - 2));
      badges.push(x2 - half, y, x2 + half, y);
      words.push(text(String(move.visit), x2, y, { size: digits > 1 ? 8.5 : 9.5, fill: 'paper', bold: true }));
    }
    const label = `wait ${duration(chart.world.clock, move.wait, roughNumeral)}`;
    const [middle, half] = [(x0 + x1) / 2, textWidth(label, 10) / 2 + 4];
    if (x1 - x0 >= 2 * half + 22) {
      waits.push(x0, y, middle - half, y, middle + half, y, x1, y);
      words.push({ kind: 'lines', at: [middle - half + 7, y, middle + half - 7, y], stroke: 'paper', width: 13 });
      words.push(text(label, middle, y, { size: 10, fill: ink, role: 'wait' }));
    } else if (x1 > x0) waits.push(x0, y, x1, y);
    if (index === 0 && chart.agentCount > 1 && ready >= frame.from) {
      words.push({ kind: 'boxes', at: [x0 - 6, y - 6, 12, 12], fill: 'paper', stroke: ink, width: 1.2 });
      words.push(text(agentName(tour.firstAgent + agent), x0, y, { size: 9, fill: ink, bold: true }));
    }
  });
  return {
    under: [
      { kind: 'lines', at: links, stroke: ink, width: 1.2 },
      { kind: 'lines', at: waits, stroke: ink, width: 2.2, dash: [0.1, 5], role: 'waits' },
      { kind: 'lines', at: crossings, stroke: ink, width: 3.6, role: 'crossings' },
      { kind: 'triangles', at: heads, fill: ink },
    ],
    over: [{ kind: 'lines', at: badges, stroke: ink, width: 2 * BADGE_RADIUS }, ...words],
  };
}
