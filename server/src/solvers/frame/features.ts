/**
 * What a cover asks beyond the basics, which are one agent, a fixed start, `visit`, `after`, `by`, and any plain edges
 * with any schedules. Every field of a graph and a query is accounted for here, so a new one does not compile until it
 * is given a feature, and no strategy gets it until it says so.
 */
import type { Graph } from '../../graph/graph';
import { hasFreeStart, targetsOf, type CoverQuery } from '../../graph/query';
import type { Timetable } from '../../graph/timetable';

const FEATURES = [
  'walks',
  'runs',
  'tasks',
  'team',
  'freeStart',
  'return',
  'fastest',
  'on',
  'ends',
  'startTimes',
  'corridors',
  'once',
] as const;

export type Feature = (typeof FEATURES)[number];

type InUse = Partial<Record<Feature, boolean>>;

const BASIC: InUse = {};

export function featuresOf(graph: Graph, query: CoverQuery): Set<Feature> {
  const { timetable } = graph;
  const ofQuery: Record<keyof CoverQuery, InUse> = {
    kind: BASIC,
    visit: BASIC,
    after: BASIC,
    by: BASIC,
    starts: { team: query.starts.length > 1, freeStart: hasFreeStart(query) },
    returns: { return: query.returns },
    isFastest: { fastest: query.isFastest },
    on: { on: query.on !== undefined },
    ends: { ends: query.ends !== undefined },
    startTimes: { startTimes: query.startTimes !== undefined },
    corridors: { corridors: query.corridors !== undefined },
    once: { once: query.once },
  };
  const ofGraph: Record<keyof Graph, InUse> = {
    names: BASIC,
    edges: BASIC,
    lifetime: BASIC,
    timetable: { runs: timetable !== undefined },
    tasks: { tasks: hasTaskAtTarget(graph, query) },
  };
  const ofTimetable: Record<keyof Timetable, InUse> = {
    lines: ofGraph.timetable,
    patterns: ofGraph.timetable,
    continuations: ofGraph.timetable,
    changeTime: ofGraph.timetable,
    changeRules: ofGraph.timetable,
    plainEdges: ofGraph.timetable,
    walks: { walks: Boolean(timetable?.walks.length) },
  };
  const uses = [ofQuery, ofGraph, ofTimetable].flatMap((fields): InUse[] => Object.values(fields));
  return new Set(FEATURES.filter((feature) => uses.some((use) => use[feature])));
}

function hasTaskAtTarget(graph: Graph, query: CoverQuery): boolean {
  if (!graph.tasks?.length) return false;
  const targets = new Set(targetsOf(graph, query));
  return graph.tasks.some(({ vertex }) => targets.has(vertex));
}
