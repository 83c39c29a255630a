/**
 * `fastest cover` on any graph, as earliest covers from one departure step after another.
 *
 * Setting out later never ends a cover sooner. So if a cover from step d cannot end before B, no departure up to
 * B - best gives a better one, and those are skipped. While all schedules keep to one period, departures a period apart
 * give the same covers, except those that outlast the stretch. So of each stretch, only the first period and the last
 * `best` steps are tried, and only the first period if nothing follows it.
 *
 * It costs one cover for each departure that is left, in rounds of growing length.
 */
import type { Edge, Graph } from '../../graph/graph';
import { journeyAlong, type Journey } from '../../graph/journey';
import { ANYWHERE, type CoverQuery } from '../../graph/query';
import { isStatic } from '../../graph/relaxations';
import { stretchAt } from '../../graph/rhythm';
import { routeNetwork } from '../../graph/route-network';
import { nextPresent, type Schedule } from '../../graph/schedule';
import { LAST_STEP, lcm } from '../../graph/time';
import { tasksOf } from '../../graph/visits';
import type { Incumbent } from '../core/incumbent';
import type { Strategy } from '../frame/strategy';
import { solveEquivalent } from './equivalent';
import { FIRST_SLICE, SLICE_GROWTH, SMALL_COVER_SHARE } from './parameters';
import { follow, raiseForBetter } from './reduction';
import { isProofInstant } from '../core/outlook';

export const eachDeparture: Strategy = {
  name: 'each departure',
  finds: 'both',
  isDivisible: true,
  supports: [
    'fastest',
    'runs',
    'walks',
    'tasks',
    'freeStart',
    'return',
    'on',
    'ends',
    'startTimes',
    'corridors',
    'once',
  ],
  memoryShare: 2,
  suits: (problem) => problem.has('fastest'),
  *run(run) {
    const { graph, query, incumbent } = run;
    const departures = new Departures(graph, query);
    const last = Math.min(query.by, LAST_STEP);
    const first = Math.min(run.problem.agents[0].from, last);
    const isSmall = isProofInstant(run.problem);
    if (isSmall) run.share = SMALL_COVER_SHARE;
    const onGain = ({ journeys }: Incumbent): void => void (journeys && run.offer(journeys));
    for (let work = FIRST_SLICE, firstOpen = first; firstOpen <= last; work *= SLICE_GROWTH) {
      for (let after = firstOpen; after <= last;) {
        const startTimes = query.startTimes?.map((from) => Math.max(from, after));
        const earliest = run.simpler(graph, { ...query, isFastest: false, after, startTimes });
        // A higher bound would skip more departures, but with few stops the next one costs less than that.
        const isSettled = (): boolean => isSmall && earliest.incumbent.lowerBound - after >= incumbent.cost;
        const { lowerBound: bound } = yield* follow(earliest, onGain, () => earliest.work >= work || isSettled());
        const next = bound === Infinity ? Infinity : departures.next(after, bound, incumbent.cost);
        if (after === firstOpen && (bound === Infinity || bound - after >= incumbent.cost)) firstOpen = next;
        // With no journey yet, the first departure has the best chance of one, and it alone can show that there is none.
        after = incumbent.journeys ? next : Infinity;
      }
    }
    raiseForBetter(run, Infinity);
  },
};

/** Where time does not matter, no later departure is better. */
export const firstDeparture: Strategy = {
  name: 'first departure',
  finds: 'both',
  isDivisible: true,
  supports: ['fastest', 'freeStart', 'return', 'ends', 'corridors', 'once'],
  suits: (problem) => problem.has('fastest') && isStatic(problem.graph),
  run(run) {
    const { graph, query } = run;
    const edgesOf = ({ steps }: Journey): Edge[] => steps.map(({ edge }) => graph.edges[edge]);
    return solveEquivalent(run, {
      graph,
      query: { ...query, isFastest: false },
      journeysTo: (journeys) =>
        journeys.flatMap((journey) => journeyAlong(journey.start, edgesOf(journey), query.after) ?? []),
      journeysFrom: (journeys) => journeys,
      offset: query.after,
    });
  },
};

/** The steps at which it can be worth setting out. */
class Departures {
  private readonly all: Schedule[];
  private readonly fromStart: Schedule[];
  /** Steps `start` to `end` have one period in all schedules. */
  private stretch = { start: 0, end: -1, period: 1, isLast: false };

  constructor(graph: Graph, query: CoverQuery) {
    const [start] = query.starts;
    const network = routeNetwork(graph);
    const moves = network.graph.edges.filter(({ id }) => network.isMove(id));
    const leavesStart = ({ from, to, directed }: (typeof moves)[number]): boolean =>
      start === ANYWHERE || network.vertexOf[from] === start || (!directed && to === start);
    const schedulesOf = (edges: typeof moves): Schedule[] => [
      ...new Set(edges.flatMap(({ services }) => services.map(({ schedule }) => schedule))),
    ];
    // A task at the start starts the clock as a departure does.
    const tasks = [...tasksOf(graph, query).values()];
    const firstTasks = tasks.filter(({ vertex }) => start === ANYWHERE || vertex === start);
    this.all = schedulesOf(moves).concat(tasks.map(({ schedule }) => schedule));
    this.fromStart = schedulesOf(moves.filter(leavesStart)).concat(firstTasks.map(({ schedule }) => schedule));
  }

  /** The one that follows `tried`, from which no cover ends before step `bound`; Infinity if there is none. */
  next(tried: number, bound: number, best: number): number {
    if (tried < this.stretch.start || tried > this.stretch.end) this.stretch = this.stretchFrom(tried);
    const { start, end, period, isLast } = this.stretch;
    let step = nextOf(this.fromStart, Math.max(tried + 1, bound - best + 1));
    if (step >= start + period && step <= end) {
      step = isLast ? Infinity : nextOf(this.fromStart, Math.max(step, end - best));
    }
    return step;
  }

  private stretchFrom(start: number): Departures['stretch'] {
    let end = Infinity;
    let period = 1;
    for (const schedule of this.all) {
      const stretch = stretchAt(schedule, start);
      end = Math.min(end, stretch.end);
      period = lcm(period, stretch.period);
    }
    return { start, end, period, isLast: nextOf(this.all, end + 1) === Infinity };
  }
}

function nextOf(schedules: readonly Schedule[], step: number): number {
  return schedules.reduce((next, schedule) => Math.min(next, nextPresent(schedule, step)), Infinity);
}
