/** What is left of an answer at a moment, as a query of its own. */
import type { Graph } from '../../graph/graph';
import type { Journey, Step } from '../../graph/journey';
import { lineOf, mayAlight, mayBoard, staysAboard } from '../../graph/moves';
import { ANYWHERE, targetsOf, type CoverQuery, type Query } from '../../graph/query';
import { jobsByStay, type Account, type Job } from '../../graph/stage-account';
import { lineRulesAt, usualChangeTimeAt } from '../../graph/timetable';
import { crossingsOf, tasksOf, visitsOf } from '../../graph/visits';

/** Where and when an agent is free to do as a new plan says. */
interface Release {
  /** How many steps it has made by then. */
  readonly stay: number;
  readonly vertex: number;
  readonly time: number;
}

export interface Remainder {
  readonly query: Query;
  /** The rest of the old journeys, which answers it. */
  readonly journeys: readonly Journey[];
}

/** Null if nothing is left. */
export function remainderAt(
  graph: Graph,
  query: Query,
  journeys: readonly Journey[],
  account: Account,
  time: number,
): Remainder | null {
  const needsRide = query.kind === 'cover' && query.on !== undefined;
  const releases = journeys.map((journey, agent) =>
    releaseOf(graph, journey, jobsByStay(account, agent), Math.max(time, account.readyAt[agent]), needsRide),
  );
  const starts = releases.map(({ vertex }) => vertex);
  const after = Math.min(...releases.map((release) => release.time));
  const rest = journeys.map(({ steps }, agent) => ({ start: starts[agent], steps: steps.slice(releases[agent].stay) }));
  if (query.kind !== 'cover') {
    const kind = query.kind === 'shortest' ? 'shortest' : 'foremost';
    return starts[0] === query.to ? null : { query: { ...query, kind, from: starts[0], after }, journeys: rest };
  }

  const made = journeys.map(({ start, steps }, agent) => ({ start, steps: steps.slice(0, releases[agent].stay) }));
  const [visited, tasks] = [visitsOf(graph, query, made), tasksOf(graph, query)];
  const isOver = ({ agent, stay, end }: Job): boolean => stay <= releases[agent].stay && end <= releases[agent].time;
  const worked = new Set(account.jobs.filter(isOver).map(({ vertex }) => vertex));
  const visit = targetsOf(graph, query).filter((vertex) => !(tasks.has(vertex) ? worked : visited).has(vertex));
  const crossings = crossingsOf(graph, query, made);
  const corridors = query.corridors?.filter((_, corridor) => !crossings[corridor]) ?? [];
  const ends = query.returns ? journeys.map(({ start }) => start) : (query.ends ?? []);
  const mustMove = ends.some((end, agent) => end !== ANYWHERE && end !== starts[agent]);
  if (visit.length + corridors.length === 0 && !mustMove) return null;
  const returns = query.returns && releases.every(({ stay }) => stay === 0);
  const left: CoverQuery = {
    ...{ kind: 'cover', starts, visit, returns, after, by: query.by },
    ...(query.on && { on: query.on }),
    ...(!returns && ends.some((end) => end !== ANYWHERE) && { ends }),
    ...(releases.some((release) => release.time > after) && { startTimes: releases.map((release) => release.time) }),
    ...(corridors.length > 0 && { corridors }),
  };
  // With `to` in the place of `return`, `once` would keep agents from a home that they share, or have yet to leave.
  const entered = [...new Set(starts), ...rest.flatMap(({ steps }) => steps.map(({ to }) => to))];
  const keepsOnce = query.once && (returns || new Set(entered).size === entered.length);
  return { journeys: rest, query: keepsOnce ? { ...left, once: true } : left };
}

/**
 * The first such moment from `time` on. A move or a task that has begun is finished. A query's start can board anything
 * at once, so a passenger is free only where the plan leaves the time to change: as a rule, at the end of the ride.
 * With `needsRide` a start visits nothing, so a task at the end of a move is finished too.
 */
function releaseOf(
  graph: Graph,
  { start, steps }: Journey,
  jobs: ReadonlyMap<number, Job>,
  time: number,
  needsRide: boolean,
): Release {
  for (let stay = 0; ; stay++) {
    const [before, next] = [stay > 0 ? steps[stay - 1] : undefined, steps.at(stay)];
    const arrival = Math.max(time, before?.arrive ?? time);
    const job = jobs.get(stay);
    const free = job && (job.begin < arrival || (needsRide && before)) ? Math.max(arrival, job.end) : arrival;
    const ready = before ? Math.max(free, readyAfter(graph, before, next)) : free;
    // A task that has yet to begin must still be possible.
    const latest = job && job.end > free ? job.begin : (next?.depart ?? Infinity);
    const isAfterJob = job !== undefined && ready > latest && ready <= (next?.depart ?? Infinity);
    const at = isAfterJob ? Math.max(ready, job.end) : ready;
    if (!next || (at <= next.depart && mayBoard(graph, next))) return { stay, vertex: before?.to ?? start, time: at };
  }
}

/** When one who came by a step could take any other, the next one of the plan among them; Infinity if that is never. */
function readyAfter(graph: Graph, before: Step, next: Step | undefined): number {
  const { timetable } = graph;
  if (!timetable || !before.ride) return before.arrive;
  // A walk's time may rest on the line that one came by, which a new query would not know.
  if (!mayAlight(graph, before) || next?.isWalk) return Infinity;
  const rules = lineRulesAt(timetable, before.to).filter(({ lines }) => lines[0] === lineOf(graph, before));
  const times = [usualChangeTimeAt(timetable, before.to), ...rules.map((rule) => rule.time)];
  const longest = Math.max(0, ...times.filter((change) => change < Infinity));
  if (!next) return before.arrive + longest;
  if (staysAboard(graph, before, next)) return times.includes(Infinity) ? Infinity : before.arrive + longest;
  return Math.min(before.arrive + longest, next.depart);
}
