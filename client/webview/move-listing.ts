import { duration, legible, longTime, timeAfter } from '../../server/src/drawing/lettering';
import { causeOfWait } from '../../server/src/drawing/narration';
import { isJob, type Move } from '../../server/src/drawing/tour';
import type { Job } from '../../server/src/graph/stage-account';
import { describeJob } from '../../server/src/graph/stage-wording';
import { element } from './dom';
import { agentLetter, cell, LINE_HEIGHT, type Entry, type Listing } from './listing';
import type { Show } from './show';

/** The itinerary of journeys on plain edges. */
export function listMoves(show: Show): Listing {
  const { world, tours, axis } = show;
  const entries = tours.flatMap((tour) =>
    (tour?.journeys ?? []).flatMap((_, own) =>
      (tour?.withJobs(own, tour.moves) ?? []).map((part): Entry => {
        const agent = own + (tour?.firstAgent ?? 0);
        if (isJob(part))
          return jobEntry({ ...part, agent }, () => jobCells(show, { ...part, agent }, tour?.numberOf(part) ?? null));
        return {
          ...part,
          agent,
          subject: { kind: 'edge', id: part.edge },
          height: LINE_HEIGHT,
          cells: () => cellsOf(show, { ...part, agent }),
        };
      }),
    ),
  );
  const waitWidth = entries.reduce((most, { wait }) => Math.max(most, duration(world.clock, wait).length), 4);
  const timeWidth = Math.max(6, timeAfter(world.clock, axis.last, axis.first).length);
  return {
    columns: ['Move', 'Wait', 'Depart', 'Arrive', 'Visit'],
    widths: `minmax(0, 1fr) ${waitWidth}ch ${timeWidth}ch ${timeWidth}ch 5ch`,
    entries,
  };
}

/** It has two lines of text: the place, and the work with its slack. */
export function jobEntry({ agent, vertex, begin, end, wait }: Job, cells: Entry['cells']): Entry {
  const subject = { kind: 'vertex', id: vertex } as const;
  return { agent, depart: begin, arrive: end, wait, subject, height: 2 * LINE_HEIGHT - 4, kind: 'job', cells };
}

export function jobPlace({ world, namesAgents }: Show, job: Job): HTMLElement {
  const [place, work] = [legible(world.graph.names[job.vertex]), describeJob(world.clock, job)];
  const name = element('div', {}, namesAgents ? agentLetter(job.agent) : '', element('b', {}, place), ' ');
  return cell(`${place}: ${work}`, name, element('div', { class: job.slack === 0 ? 'work tight' : 'work' }, work));
}

function visitBadge(number: number | null): HTMLElement {
  return cell('', number === null ? '' : element('b', { class: 'badge' }, String(number)));
}

function jobCells(show: Show, job: Job, visit: number | null): HTMLElement[] {
  const wait = job.wait > 0 ? cell('The task has yet to open', duration(show.world.clock, job.wait)) : cell('');
  return [jobPlace(show, job), wait, ...timeCells(show, job.begin, job.end), visitBadge(visit)];
}

function timeCells({ world: { clock }, axis }: Show, ...steps: number[]): HTMLElement[] {
  return steps.map((step) => cell(longTime(clock, step), timeAfter(clock, step, axis.first)));
}

function cellsOf(show: Show, move: Move): HTMLElement[] {
  const { world, namesAgents } = show;
  const { graph, clock } = world;
  const route = `${legible(graph.names[move.from])} → ${legible(graph.names[move.to])}`;
  const crossed = move.toCross === null ? '' : `: crossed, ${move.toCross} to go`;
  return [
    cell(
      route + crossed,
      namesAgents ? agentLetter(move.agent) : '',
      crossed ? element('span', { class: 'crossed' }, route) : route,
    ),
    move.wait > 0 ? cell(causeOfWait(world, move, move.depart - move.wait), duration(clock, move.wait)) : cell(''),
    ...timeCells(show, move.depart, move.arrive),
    visitBadge(move.visit),
  ];
}
