/** Between routes, which are orders of stops, and journeys on the graph with its real schedules. */
import { edgesBetween } from '../../graph/adjacency';
import { ForemostSearch } from '../../graph/foremost';
import type { Edge, Graph } from '../../graph/graph';
import { earliestStep, endOf, journeyAlong, type Journey, type Step } from '../../graph/journey';
import type { CoverQuery } from '../../graph/query';
import { stopsAmong, type Places, type Routes } from './places';
import { visitsOf } from '../../graph/visits';

export class JourneyBuilder {
  private readonly search: ForemostSearch;
  /** The edges of each hop when it was last searched for. Better routes keep most of their hops. */
  private readonly paths = new Map<number, Edge[]>();

  /** `vertices` has those of each place, the one that stands for it first. A unit of its distances is `unit` steps. */
  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
    private readonly vertices: readonly (readonly number[])[],
    private readonly places: Places,
    private readonly unit: number,
  ) {
    this.search = new ForemostSearch(graph);
  }

  /** Null if the schedules do not allow the routes. */
  journeysOf(routes: Routes): Journey[] | null {
    const journeys = routes.map((route, agent) => this.journeyOf(agent, route));
    return journeys.every((journey) => journey !== null) ? journeys : null;
  }

  /** Each stop goes to the agent that is there first. */
  routesOf(journeys: readonly Journey[]): Routes {
    const visits = visitsOf(this.graph, this.query, journeys);
    const calls = stopsAmong(this.places).map((stop) => ({
      stop,
      step: 0,
      agent: 0,
      ...visits.get(this.vertices[stop][0]),
    }));
    const routes = journeys.map((): number[] => []);
    for (const { stop, agent } of calls.sort((a, b) => a.step - b.step)) routes[agent].push(stop);
    return routes;
  }

  private journeyOf(agent: number, route: readonly number[]): Journey | null {
    const { vertices, places, query } = this;
    const start = vertices[agent][0];
    const steps: Step[] = [];
    const goTo = (vertex: number, distance: number): boolean => {
      const last = steps.at(-1);
      const hop = this.hop(last?.to ?? start, vertex, last?.arrive ?? query.after, this.unit * distance);
      for (const step of hop?.steps ?? []) steps.push(step);
      return hop !== null;
    };
    let at = agent;
    for (const place of [agent, ...route]) {
      const distance = places.distances[at * places.size + place];
      if (!vertices[place].every((vertex, index) => goTo(vertex, index === 0 ? distance : 0))) return null;
      at = place;
    }
    return !query.returns || goTo(start, places.distances[at * places.size + agent]) ? { start, steps } : null;
  }

  /** The last path between the vertices or a single edge, if that takes no longer than expected; or else the foremost. */
  private hop(from: number, to: number, ready: number, expected: number): Journey | null {
    const { graph, search, paths } = this;
    if (this.query.once) return this.overOneEdge(from, to, ready);
    const pair = from * graph.names.length + to;
    const known = from === to ? [] : (paths.get(pair) ?? edgesBetween(graph, from, to).slice(0, 1));
    let hop = from === to || known.length > 0 ? journeyAlong(from, known, ready) : null;
    if (!hop || endOf(hop, ready) - ready > expected) {
      search.run(from, ready, (vertex) => vertex === to);
      hop = search.journeyTo(to);
    }
    if (hop)
      paths.set(
        pair,
        hop.steps.map(({ edge }) => graph.edges[edge]),
      );
    return hop;
  }

  private overOneEdge(from: number, to: number, ready: number): Journey | null {
    if (from === to) return { start: from, steps: [] };
    const steps = edgesBetween(this.graph, from, to).flatMap((edge) => earliestStep(edge, from, ready) ?? []);
    return steps.length > 0 ? { start: from, steps: [steps.reduce((a, b) => (b.arrive < a.arrive ? b : a))] } : null;
  }
}
