import { isNeverPresent, presenceOf, type Edge } from '../../graph/graph';
import { longestAbsence, recurs, smallestPeriod } from '../../graph/rhythm';
import { previousPresent } from '../../graph/schedule';
import { counted, printSteps } from '../../graph/wording';
import type { Model } from '../../language/model';
import { nameLabel } from '../results/labels';
import type { FileResults } from '../results/store';
import { bullets, code, paragraphs } from './markdown';
import { atStep, byAgent, countsFrom, duration, solvedQueries, type SolvedQuery } from './phrases';
import { scheduleStrip } from './strip';

interface Crossing {
  readonly agent: number;
  readonly to: number;
  readonly depart: number;
  readonly wait: number;
}

/** Schedule look-ups for each fact: a few milliseconds. */
const BUDGET = 200_000;
const MOST_CROSSINGS = 3;

/** All that the file says about the edge, in whatever statements. */
export function edgeHover(model: Model, results: FileResults, edge: Edge): string {
  const { graph } = model;
  const link = `${nameLabel(graph, edge.from)} ${edge.directed ? '->' : '--'} ${nameLabel(graph, edge.to)}`;
  const heading = `**Edge** ${code(link)} · latency ${latencies(model, edge)}`;
  const { doubts } = model;
  if (doubts.time || (doubts.names.has(graph.names[edge.from]) && doubts.names.has(graph.names[edge.to]))) {
    return paragraphs(heading, 'A line with an error leaves its schedule in doubt.');
  }
  if (isNeverPresent(edge)) return paragraphs(heading, 'It is **never present**, so no journey can cross it.');

  const crossed = solvedQueries(model, results)
    .map((solved) => ({ solved, crossings: crossingsOf(solved, edge) }))
    .filter(({ crossings }) => crossings.length > 0);
  const departures = crossed.flatMap(({ crossings }) => crossings.slice(0, 1000).map(({ depart }) => depart));
  const lines = crossed.map(({ solved, crossings }) => describeCrossings(model, solved, crossings));
  return paragraphs(
    heading,
    scheduleStrip(edge, graph.lifetime, departures),
    rhythm(model, edge),
    lines.length > 0 && `In solved journeys:\n${bullets(lines)}`,
  );
}

function latencies(model: Model, { services }: Edge): string {
  const [least, most] = [services[0].latency, services[services.length - 1].latency];
  return least === most ? duration(model, least) : `${least} to ${duration(model, most)}, by departure`;
}

function rhythm(model: Model, edge: Edge): string {
  const { lifetime } = model.graph;
  const schedule = presenceOf(edge);
  // An absence that never ends is not a wait.
  const end = recurs(schedule) ? lifetime : previousPresent(schedule, lifetime - 1) + 1;
  const [forWait, forPeriod] = [{ steps: BUDGET }, { steps: BUDGET }];
  const { from, length } = longestAbsence(schedule, end, forWait);
  const period = smallestPeriod(schedule, lifetime, forPeriod);
  const atLeast = forWait.steps < 0 ? 'at least ' : '';
  const wait =
    length > 0 || atLeast
      ? `${atLeast}${duration(model, length)}${length > 0 ? `, absent at ${printSteps(from, from + length - 1)}` : ''}`
      : `none${end === lifetime ? ', always present' : ''}`;
  return [
    `**Worst wait:** ${wait}`,
    ...(period > 1 && period < Infinity && forPeriod.steps >= 0 ? [`**Period:** ${duration(model, period)}`] : []),
    ...(end < lifetime ? [`**Last present:** ${atStep(model, end - 1)}`] : []),
  ].join(' · ');
}

function crossingsOf({ query, journeys }: SolvedQuery, edge: Edge): Crossing[] {
  const crossings: Crossing[] = [];
  journeys.forEach(({ steps }, agent) => {
    let ready = countsFrom(query, journeys);
    for (const { edge: id, to, depart, arrive } of steps) {
      if (id === edge.id) crossings.push({ agent, to, depart, wait: depart - ready });
      ready = arrive;
    }
  });
  return crossings.sort((a, b) => a.depart - b.depart);
}

function describeCrossings(model: Model, { label, journeys }: SolvedQuery, crossings: readonly Crossing[]): string {
  const shown = crossings.slice(0, MOST_CROSSINGS).map(({ agent, to, depart, wait }) => {
    const waited = wait > 0 ? `after waiting ${duration(model, wait)}` : 'with no wait';
    return `to ${code(nameLabel(model.graph, to))}${byAgent(journeys, agent)} at ${atStep(model, depart)} ${waited}`;
  });
  const more = crossings.length > shown.length ? [`and ${counted(crossings.length - shown.length, 'more time')}`] : [];
  return `${label}: crossed ${[...shown, ...more].join('; ')}`;
}
