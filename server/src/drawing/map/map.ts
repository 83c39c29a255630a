import type { Edge } from '../../graph/graph';
import {
  addArrowhead,
  AGENT_INKS,
  agentInk,
  clamp,
  crossesAt,
  text,
  type Ink,
  type Paint,
  type Shape,
} from '../shapes';
import type { Tour } from '../tour';
import { isPresentAt, nextOpening, type Fault, type Subject, type World } from '../world';
import { AgentDrawing } from './agents';
import { Occupancy, overlap, spot, type Box } from './boxes';
import type { MapGeometry } from './geometry';
import { placeLabels, placeLatencies, type Label } from './labels';
import { markCorridors, markTasks } from './duties';
import { markTightChanges, stationsToKnow } from './rides';
import { drawTracks } from './tracks';

/** What a query and the checks add to the bare graph. */
export interface MapNotes {
  readonly starts: readonly number[];
  /** Only where they are not simply all the vertices. */
  readonly targets: readonly number[];
  readonly unreachable: readonly number[];
  /** The edges that `cross` asks for. */
  readonly corridors: readonly number[];
  readonly faults: readonly Fault[];
}

export const NO_NOTES: MapNotes = { starts: [], targets: [], unreachable: [], corridors: [], faults: [] };

/** The smallest vertex that holds its number. */
const NUMBERED_RADIUS = 6.5;
const MOST_DASHED_EDGES = 600;
/** A planar graph has fewer edges for each vertex. */
const PLANAR = 3;
/** Edges for each vertex, past which most of them cross. */
const DENSE = 5;
/** A journey with up to this many visits is lifted out of a crowd of specks. */
const MOST_LIFTED = 30;
const LIFTED_RADIUS = 3.5;

/** The graph at a moment, in layers by how often they change: never, at each step, or all the time. */
export class MapDrawing {
  private readonly labels: readonly Label[];
  private readonly latencies: readonly Shape[];
  private readonly agents: AgentDrawing | null;
  private readonly liftsJourney: boolean;

  constructor(
    private readonly world: World,
    readonly geometry: MapGeometry,
    private readonly tour: Tour | null,
    private readonly notes: MapNotes,
    private readonly namesAgents: boolean,
    /** Where buttons lie over the map. */
    buttons: readonly Box[] = [],
  ) {
    const taken = new Occupancy(buttons);
    const visited = tour && tour.visits.length <= MOST_LIFTED ? tour.visits.map(({ vertex }) => vertex) : [];
    const all = [...world.graph.names.keys()];
    this.liftsJourney = visited.length > 0 && geometry.radius < LIFTED_RADIUS && all.length > 4 * visited.length;
    const urgent = [
      ...(tour ? stationsToKnow(tour) : []),
      ...notes.starts,
      ...notes.targets,
      ...notes.unreachable,
      ...visited,
    ];
    this.labels = placeLabels(geometry, this.liftsJourney ? visited : all, urgent, taken, world.network !== null);
    this.latencies = world.network ? [] : placeLatencies(geometry, world.clock, taken);
    this.agents =
      tour &&
      new AgentDrawing(world, geometry, tour, [taken, new Occupancy([...buttons, ...this.labels])], namesAgents);
  }

  /** All the layers, for a still picture. */
  still(step: number): Shape[] {
    return [...this.ground(), ...this.atStep(step), ...this.names(), ...this.atMoment(step)];
  }

  /** The edges that are present between one step and another, with the moves that begin then and the visits that they make. */
  during(from: number, to: number): Shape[] {
    const moves = this.tour?.moves.filter(({ depart }) => depart <= to) ?? [];
    const reached = moves.reduce((latest, { arrive }) => Math.max(latest, arrive), from);
    const jobs = this.tour?.account.jobs.filter(({ begin }) => begin <= to) ?? [];
    const worked = jobs.reduce((latest, { end }) => Math.max(latest, end), from);
    const trails = this.agents?.trails(({ depart }) => depart >= from && depart <= to) ?? [];
    const edges = [...this.corridors(reached), ...this.presentEdges(from, to)];
    return [...this.ground(), ...edges, ...trails, ...this.vertices(Math.max(reached, worked)), ...this.names()];
  }

  /** Every edge as if absent; `atStep` draws over those that are present. Lines are drawn whole, at all hours. */
  ground(): Shape[] {
    if (this.world.network) return drawTracks(this.geometry, this.world.network, this.tour !== null);
    const { edges, weight } = this.geometry;
    const isFew = edges.length <= MOST_DASHED_EDGES;
    const opacity = Math.min(this.fadeOf(edges), isFew ? 1 : clamp(25 / Math.sqrt(edges.length), 0.15, 0.6));
    const style = { dash: isFew ? ([2, 4] as const) : undefined, opacity: opacity < 1 ? opacity : undefined };
    return this.edgeShapes(edges, 'faint', { width: Math.max(0.6, 1.2 * weight), role: 'absent', ...style });
  }

  atStep(step: number): Shape[] {
    const trails = this.agents?.trails(({ arrive }) => arrive <= step) ?? [];
    const [unvisited, ...visited] = this.vertices(step);
    const middle = this.liftsJourney ? [{ ...unvisited, opacity: 0.4 }, ...trails] : [...trails, unvisited];
    return [...this.corridors(step), ...this.presentEdges(step, step), ...middle, ...visited];
  }

  /** Names, and the marks of the query and the checks. */
  names(): Shape[] {
    const { geometry, notes } = this;
    const { radius, weight } = geometry;
    const crosses = crossesAt(geometry.centres(notes.unreachable), Math.max(3, radius * 0.42));
    const tasks = (this.tour?.account.jobs ?? geometry.graph.tasks ?? []).map(({ vertex }) => vertex);
    const hasTask = new Set(tasks);
    const targets = geometry.centres(notes.targets.filter((vertex) => !hasTask.has(vertex)));
    const gap = Math.min(3, radius / 2);
    return [
      markTasks(geometry, tasks),
      { kind: 'discs', at: targets, radius: radius + gap, stroke: 'ink', width: 0.6 + gap / 5, role: 'target' },
      { kind: 'lines', at: crosses, stroke: 'error', width: Math.max(1.4, 2.2 * weight), role: 'unreachable' },
      ...this.faultMarks('warning'),
      ...this.faultMarks('error'),
      ...(this.tour ? markTightChanges(geometry, this.tour) : []),
      ...this.latencies,
      ...this.labels.map(({ shape }) => shape),
    ];
  }

  atMoment(time: number): Shape[] {
    return this.agents?.markers(time) ?? [];
  }

  /** A glow to lay under the picture. */
  highlight(subjects: readonly Subject[]): Shape[] {
    const { geometry } = this;
    const ids = (kind: Subject['kind']): number[] => subjects.filter((one) => one.kind === kind).map(({ id }) => id);
    const lines = geometry.segments(ids('edge').map((id) => geometry.graph.edges[id]));
    const radius = geometry.radius + 8;
    return [
      { kind: 'lines', at: lines, stroke: 'focus', width: 6 + 10 * geometry.weight, opacity: 0.45, role: 'highlight' },
      { kind: 'discs', at: geometry.centres(ids('vertex')), radius, fill: 'focus', opacity: 0.55, role: 'highlight' },
    ];
  }

  subjectAt(x: number, y: number): Subject | null {
    const label = this.labels.find((box) => overlap(box, spot(x, y)));
    const { geometry, world, tour } = this;
    const vertex = geometry.vertexAt(x, y) ?? (label && { kind: 'vertex', id: label.vertex });
    if (vertex || !world.network) return vertex ?? geometry.edgeAt(x, y);
    const { tracks, walks } = world.network;
    const drawn = new Set([...[...tracks, ...(tour?.moves ?? [])].map(({ edge }) => edge), ...walks]);
    return geometry.edgeAt(
      x,
      y,
      geometry.edges.filter(({ id }) => drawn.has(id)),
    );
  }

  private corridors(step: number): Shape[] {
    return [markCorridors(this.geometry, this.tour?.toCross(step) ?? this.notes.corridors)];
  }

  private presentEdges(from: number, to: number): Shape[] {
    if (this.world.network) return [];
    const { edges, weight } = this.geometry;
    const present = edges.filter((edge) => (from === to ? isPresentAt(edge, from) : nextOpening(edge, from) <= to));
    const hidesJourney = this.tour && present.length > PLANAR * this.geometry.graph.names.length;
    const isFew = present.length <= MOST_DASHED_EDGES && !hidesJourney;
    const fade = this.fadeOf(present);
    if (fade < 1) {
      const opacity = this.tour ? 0.5 * fade : Math.max(fade, 0.4);
      return this.edgeShapes(present, 'muted', { width: Math.max(0.6, 1.2 * weight), role: 'present', opacity });
    }
    const standsOut = isFew && this.fadeOf(edges) < 1;
    const opacity = isFew ? undefined : this.tour ? 0.35 : 0.6;
    const width = Math.max(2.2 * weight, standsOut ? 1.6 : 0);
    return this.edgeShapes(present, weight < 0.6 && !standsOut ? 'muted' : 'ink', { width, role: 'present', opacity });
  }

  /** The opacity at which these edges stay a background: 1 unless there are so many that they merge into a blot. */
  private fadeOf(edges: readonly Edge[]): number {
    const perVertex = edges.length / this.geometry.graph.names.length;
    return perVertex > DENSE ? Math.max(0.12, Math.round((60 * DENSE) / perVertex) / 100) : 1;
  }

  private edgeShapes(edges: readonly Edge[], ink: Ink, paint: Paint): Shape[] {
    const { geometry } = this;
    const head = 10 * geometry.weight;
    const [lines, heads]: number[][] = [[], []];
    for (const edge of edges) {
      const { x1, y1, x2, y2, ux, uy } = geometry.stroke(edge);
      const short = edge.directed ? head / 2 : 0;
      lines.push(x1, y1, x2 - ux * short, y2 - uy * short);
      if (edge.directed) addArrowhead(heads, x2, y2, ux, uy, head);
    }
    return [
      { kind: 'lines', at: lines, stroke: ink, ...paint },
      { kind: 'triangles', at: heads, fill: ink, opacity: paint.opacity },
    ];
  }

  private vertices(step: number): Shape[] {
    const { geometry, tour } = this;
    const { radius, weight, graph } = geometry;
    const visits = tour ? tour.visits.slice(0, tour.visitsBy(step)).filter(({ vertex }) => geometry.shows(vertex)) : [];
    const isVisited = new Uint8Array(graph.names.length);
    const byInk = new Map<Ink, number[]>(AGENT_INKS.map((ink) => [ink, []]));
    for (const { vertex, agent } of visits) {
      isVisited[vertex] = 1;
      byInk.get(agentInk(agent + (tour?.firstAgent ?? 0)))?.push(vertex);
    }
    const open = geometry.centres([...graph.names.keys()].filter((vertex) => !isVisited[vertex]));
    const starts = tour ? [] : geometry.centres(this.notes.starts);
    const width = 1.6 * Math.max(weight, 0.5);
    const holdsNumbers = radius >= Math.max(NUMBERED_RADIUS, 2.5 * String(tour?.visits.length).length);
    const numbers = (holdsNumbers ? visits : []).map(({ vertex, number }) => {
      const size = Math.min(radius * 1.1, 12.5, (radius * 2.7) / String(number).length);
      return text(String(number), geometry.x(vertex), geometry.y(vertex), {
        size,
        fill: 'paper',
        bold: true,
        role: 'visit',
      });
    });
    return [
      { kind: 'discs', at: open, radius, fill: 'paper', stroke: 'muted', width, role: 'unvisited' },
      ...[...byInk].map(([ink, vertices]): Shape => {
        return {
          kind: 'discs',
          at: geometry.centres(vertices),
          radius: this.liftsJourney ? LIFTED_RADIUS : radius,
          // Among coloured lines, a lone agent's colour would be taken for a line's.
          fill: this.world.network && !this.namesAgents ? 'ink' : ink,
          stroke: this.world.network ? 'paper' : ink,
          width,
          role: 'visited',
        };
      }),
      { kind: 'discs', at: starts, radius: Math.max(3, radius * 0.5), fill: 'agentA', role: 'start' },
      ...numbers,
    ];
  }

  /** A warning sign halfway along each edge that a diagnostic blames. */
  private faultMarks(severity: Fault['severity']): Shape[] {
    const { geometry } = this;
    const faults = this.notes.faults.filter((fault) => fault.severity === severity);
    const at = geometry.segments(faults.map(({ edge }) => geometry.graph.edges[edge]));
    const half = 3 + 6 * geometry.weight;
    const [signs, bangs]: number[][] = [[], []];
    for (let i = 0; i < at.length; i += 4) {
      const [x, y] = [(at[i] + at[i + 2]) / 2, (at[i + 1] + at[i + 3]) / 2];
      signs.push(x, y - half * 1.1, x - half, y + half * 0.7, x + half, y + half * 0.7);
      bangs.push(x, y - half * 0.45, x, y + half * 0.05, x, y + half * 0.4, x, y + half * 0.42);
    }
    return [
      { kind: 'lines', at, stroke: severity, width: 7 * geometry.weight, opacity: 0.3 },
      { kind: 'triangles', at: signs, fill: severity, stroke: severity, role: 'fault' },
      { kind: 'lines', at: bangs, stroke: 'paper', width: 1.7 },
    ];
  }
}
