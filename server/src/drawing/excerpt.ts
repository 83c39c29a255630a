import { underlying } from '../graph/adjacency';
import { memoised, type Edge, type Graph } from '../graph/graph';
import type { Journey } from '../graph/journey';
import type { Branch } from '../graph/journey-tree';
import { NEVER } from '../graph/schedule';
import type { Account } from '../graph/stage-account';
import type { Stage } from '../graph/stages';
import { counted } from '../graph/wording';
import type { MapNotes } from './map/map';
import type { Reach } from './reach/reach';
import type { World } from './world';

/** Past any of these, only the surroundings of the journeys are drawn. */
export const MOST_DRAWN = { vertices: 5000, edges: 30_000, ranges: 600_000 } as const;

interface Travels {
  readonly journeys: readonly Journey[];
  readonly stages: readonly (readonly Stage[])[];
  readonly account: Account;
}

/** The part of a world that is drawn, and the way from the indices of the whole to its own. */
export interface Excerpt {
  readonly world: World;
  /** Null if it is the whole. */
  readonly notice: string | null;
  /** As far as the journeys stay inside. */
  travels(travels: Travels): Travels;
  notes(notes: MapNotes): MapNotes;
  /** Of the reach that the excerpt was cut for. */
  reach(reach: Reach): Reach;
}

/**
 * Takes the starts, then the moves in the order of time, then whatever is fewest hops away, while there is room. The moves
 * of a reach are taken outward from its root.
 */
export function excerptOf(
  world: World,
  starts: readonly number[],
  journeys: readonly Journey[],
  reach?: Reach,
): Excerpt {
  const { names, edges, lifetime, tasks = [] } = world.graph;
  const fits = names.length <= MOST_DRAWN.vertices && edges.length <= MOST_DRAWN.edges;
  if (fits && edges.reduce((sum, edge) => sum + rangesOf(edge), 0) <= MOST_DRAWN.ranges) return whole(world);
  if (fits && world.network) return whole(withoutDepartures(world));

  const [vertexIds, edgeIds] = [new Map<number, number>(), new Map<number, number>()];
  const keptEdges: Edge[] = [];
  let ranges = 0;
  const keepVertex = (vertex: number): number =>
    vertexIds.get(vertex) ?? vertexIds.set(vertex, vertexIds.size).size - 1;
  const keepEdge = (edge: Edge): boolean => {
    if (edgeIds.has(edge.id)) return true;
    const newEnds = Number(!vertexIds.has(edge.from)) + Number(!vertexIds.has(edge.to));
    if (
      vertexIds.size + newEnds > MOST_DRAWN.vertices ||
      edgeIds.size >= MOST_DRAWN.edges ||
      ranges > MOST_DRAWN.ranges
    )
      return false;
    ranges += rangesOf(edge);
    edgeIds.set(edge.id, keptEdges.length);
    keptEdges.push({ ...edge, id: keptEdges.length, from: keepVertex(edge.from), to: keepVertex(edge.to) });
    return true;
  };
  (starts.length > 0 ? starts : [0]).forEach(keepVertex);
  const moves = reach ? outward(reach) : journeys.flatMap(({ steps }) => steps).sort((a, b) => a.depart - b.depart);
  const cut = moves.findIndex(({ edge }) => !keepEdge(edges[edge]));
  const arcs = underlying(world.graph);
  // A vertex that came in without its journey would look as if it were never reached.
  for (const vertex of reach && cut >= 0 ? [] : vertexIds.keys()) {
    for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) keepEdge(edges[arcs.edge[arc]]);
  }
  for (const edge of edges) if (vertexIds.has(edge.from) && vertexIds.has(edge.to)) keepEdge(edge);

  const inside = (vertices: readonly number[]): number[] => vertices.flatMap((vertex) => vertexIds.get(vertex) ?? []);
  const pins = world.pins.flatMap(([vertex, x, y]) => inside([vertex]).map((id) => [id, x, y] as const));
  const centre = moves.length === 0 ? 'the start' : cut < 0 ? 'the journey' : `the first ${counted(cut, 'move')}`;
  const amount = `${counted(vertexIds.size, 'vertex', 'vertices')} and ${counted(edgeIds.size, 'edge')}`;
  const renumbered = <Part extends { from: number; edge: number }>(part: Part): Part => ({
    ...part,
    from: keepVertex(part.from),
    edge: edgeIds.get(part.edge) ?? 0,
  });
  const verticesInside = <Part extends { vertex: number }>(parts: readonly Part[]): Part[] =>
    parts.flatMap((part) => inside([part.vertex]).map((vertex) => ({ ...part, vertex })));
  const edgesInside = <Part extends { edge: number }>(parts: readonly Part[]): Part[] =>
    parts.filter(({ edge }) => edgeIds.has(edge)).map((part) => ({ ...part, edge: edgeIds.get(part.edge) ?? 0 }));
  const journeyInside = ({ start, steps, tasks: done = [] }: Journey): Journey => {
    const exit = steps.findIndex(({ edge, depart }) => !edgeIds.has(edge) || (cut >= 0 && depart > moves[cut].depart));
    const kept = steps.slice(0, exit < 0 ? undefined : exit);
    return {
      start: keepVertex(start),
      steps: kept.map((step) => ({ ...renumbered(step), to: keepVertex(step.to) })),
      ...(done.length > 0 && {
        tasks: verticesInside(done.filter(({ end }) => exit < 0 || end <= steps[exit].depart)),
      }),
    };
  };
  const network = world.network && {
    lines: world.network.lines,
    tracks: world.network.tracks.filter(({ edge }) => edgeIds.has(edge)).map(renumbered),
    walks: world.network.walks.flatMap((edge) => edgeIds.get(edge) ?? []),
  };
  return {
    world: {
      ...world,
      pins,
      network,
      graph: {
        names: [...vertexIds.keys()].map((at) => names[at]),
        edges: keptEdges,
        lifetime,
        tasks: verticesInside(tasks),
      },
    },
    notice: `The graph is too large to draw whole. These are ${reach ? 'the nearest in time' : `the surroundings of ${centre}`}: ${amount}.`,
    travels: (travels) => {
      const kept = travels.journeys.map(journeyInside);
      const { readyAt, visits, jobs, crossings } = travels.account;
      const isReached = ({ agent, stay }: { agent: number; stay: number }): boolean => stay <= kept[agent].steps.length;
      return {
        journeys: kept,
        stages: travels.stages.map((stages, agent) => stagesAlong(kept[agent], stages)),
        account: {
          readyAt,
          visits: verticesInside(visits.filter(isReached)),
          jobs: verticesInside(jobs.filter(isReached)),
          crossings: edgesInside(crossings),
        },
      };
    },
    notes: (notes) => ({
      starts: inside(notes.starts),
      targets: inside(notes.targets),
      unreachable: inside(notes.unreachable),
      corridors: notes.corridors.flatMap((edge) => edgeIds.get(edge) ?? []),
      faults: edgesInside(notes.faults),
    }),
    reach: (all) => {
      const branches: Branch[] = [];
      const branchIds = new Map([[-1, -1]]);
      all.branches.forEach((branch, index) => {
        const [edge, parent] = [edgeIds.get(branch.edge), branchIds.get(branch.parent)];
        if (edge === undefined || parent === undefined) return;
        branchIds.set(index, branches.length);
        branches.push({ ...branch, from: keepVertex(branch.from), to: keepVertex(branch.to), edge, parent });
      });
      const tips = [...vertexIds.keys()].map((vertex) => branchIds.get(all.tips[vertex]) ?? -1);
      return { ...all, root: keepVertex(all.root), branches, tips };
    },
  };
}

function whole(world: World): Excerpt {
  return {
    world,
    notice: null,
    travels: ({ journeys, stages, account }) => ({ journeys, stages, account }),
    notes: (notes) => notes,
    reach: (reach) => reach,
  };
}

/** A network is drawn by its lines and a journey by its rides, so the departures, which are most of its size, can go. */
export function withoutDepartures(world: World): World {
  const { graph, network } = world;
  return network ? { ...world, graph: withoutSchedules(graph), network: { ...network, lacksDepartures: true } } : world;
}

const withoutSchedules = memoised((graph: Graph): Graph => {
  const edges = graph.edges.map((edge) => {
    const extremes = new Set([edge.services[0], edge.services[edge.services.length - 1]]);
    return { ...edge, services: [...extremes].map(({ latency }) => ({ latency, schedule: NEVER })) };
  });
  return { ...graph, edges };
});

function outward({ branches, direction }: Reach): Branch[] {
  return branches.toSorted((a, b) => (direction === 'from' ? a.arrive - b.arrive : b.depart - a.depart));
}

/** The stages in the numbers of a journey that may have been cut short. */
function stagesAlong({ steps }: Journey, stages: readonly Stage[]): Stage[] {
  return stages
    .filter(({ steps: [first] }) => first < steps.length)
    .map((stage) => {
      const [first] = stage.steps;
      const end = Math.min(stage.steps[1], steps.length);
      const { from, edge } = steps[first];
      const { to, arrive } = steps[end - 1];
      return { ...stage, steps: [first, end], from, edge, to, arrive };
    });
}

function rangesOf({ services }: Edge): number {
  return services.reduce(
    (sum, { schedule }) =>
      schedule.cycles.reduce((all, { offsets }) => all + offsets.length / 2, sum + schedule.ranges.length / 2),
    0,
  );
}
