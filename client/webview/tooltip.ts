import { duration, edgeLabel, legible, longTime, shortTime } from '../../server/src/drawing/lettering';
import { linesAlong } from '../../server/src/drawing/network';
import { reachOfVertex } from '../../server/src/drawing/reach/wording';
import { clamp } from '../../server/src/drawing/shapes';
import { isPresentAt, nextOpening, type Subject } from '../../server/src/drawing/world';
import { unroll } from '../../server/src/graph/schedule';
import { describeJob } from '../../server/src/graph/stage-wording';
import { LAST_STEP } from '../../server/src/graph/time';
import { printDuration } from '../../server/src/graph/time-wording';
import { numeral } from '../../server/src/graph/wording';
import { element } from './dom';
import { host } from './host';
import type { Show } from './show';

const MOST_HOURS = 4;

const tip = element('div', { class: 'tooltip', role: 'tooltip', hidden: '' });

export function hideTooltip(): void {
  tip.hidden = true;
}

/** Tells about a vertex or an edge at a step, beside the pointer. */
export function showTooltip(show: Show, subject: Subject | null, step: number, { clientX, clientY }: MouseEvent): void {
  if (!subject) return hideTooltip();
  const [title, ...facts] =
    subject.kind === 'vertex' ? aboutVertex(show, subject.id) : aboutEdge(show, subject.id, step);
  tip.replaceChildren(element('strong', {}, title.slice(0, 300)), ...facts.map((fact) => element('div', {}, fact)));
  tip.hidden = false;
  document.body.append(tip);
  const below = clientY + 18 + tip.offsetHeight < innerHeight;
  tip.style.left = `${clamp(clientX + 12, 4, innerWidth - tip.offsetWidth - 4)}px`;
  tip.style.top = `${below ? clientY + 18 : clientY - 10 - tip.offsetHeight}px`;
}

function aboutVertex({ world, tours, answers, spread }: Show, vertex: number): string[] {
  const visits = tours.flatMap((tour) => tour?.visits.find((visit) => visit.vertex === vertex) ?? []);
  return [
    legible(world.graph.names[vertex]),
    ...visits.map(({ number, time }) => `Visit ${numeral(number)}, at ${longTime(world.clock, time)}`),
    ...aboutTask(world, tours, vertex),
    ...(answers.some(({ notes }) => notes.unreachable.includes(vertex)) ? ['Out of reach'] : []),
    ...(spread ? reachOfVertex(world, spread, vertex) : []),
    ...(spread?.reach.root === vertex || !host.hasFile ? [] : ['Double-click to show its reach']),
  ];
}

function aboutTask({ graph, clock }: Show['world'], tours: Show['tours'], vertex: number): string[] {
  const task = graph.tasks?.find((one) => one.vertex === vertex);
  if (!task) return [];
  const jobs = tours.flatMap((tour) => tour?.account.jobs.filter((job) => job.vertex === vertex) ?? []);
  const { ranges, complete } = unroll(task.schedule, 0, LAST_STEP, MOST_HOURS);
  const hours = Array.from({ length: ranges.length / 2 }, (_, at) => {
    const [from, to] = [ranges[2 * at], ranges[2 * at + 1]];
    return to >= LAST_STEP
      ? `from ${shortTime(clock, from)}`
      : [...new Set([from, to])].map((step) => shortTime(clock, step)).join(' to ');
  });
  return [
    `Task of ${printDuration(clock, task.duration)}, to begin ${hours.join(', ') || 'never'}${complete ? '' : ', …'}`,
    ...jobs.map((job) => `Begins at ${longTime(clock, job.begin)}: ${describeJob(clock, job)}`),
  ];
}

function aboutEdge({ world: { graph, clock, network }, answers, tours }: Show, id: number, step: number): string[] {
  const edge = graph.edges[id];
  const next = nextOpening(edge, step);
  const absence = next === Infinity ? 'Absent for good' : `Absent until ${longTime(clock, next)}`;
  const presence = isPresentAt(edge, step) ? `Present at ${longTime(clock, step)}` : absence;
  const lines = network ? linesAlong(graph, network, edge).map(legible) : [];
  const departure = next === Infinity ? 'No more departures' : `Next departure at ${longTime(clock, next)}`;
  const latencies = new Set(
    [edge.services[0], edge.services[edge.services.length - 1]].map(({ latency }) => duration(clock, latency)),
  );
  return [
    edgeLabel(graph, edge),
    ...(lines.length > 0 ? [lines.join(', ')] : []),
    ...(network?.lacksDepartures ? [] : [lines.length > 0 ? departure : presence]),
    ...(tours[0]?.toCross(step).includes(id) ? ['Still to be crossed'] : []),
    `Latency ${[...latencies].join(' to ')}`,
    ...answers[0].notes.faults.filter((fault) => fault.edge === id).map(({ message }) => message),
  ];
}
