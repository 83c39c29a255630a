import type { Step } from '../../graph/journey';
import { printMoment } from '../../graph/time-wording';
import { agentName } from '../../graph/wording';
import { duration, roughNumeral, textWidth } from '../lettering';
import { addArrowhead, agentInk, text, type Ink, type Shape } from '../shapes';
import type { Activity, Tour } from '../tour';
import type { World } from '../world';
import { spot, type Box, type Occupancy } from './boxes';
import type { MapGeometry, Stroke } from './geometry';
import { boxesAround, clearestBox } from './labels';
import { drawRides, rideLane } from './rides';

const TAG_HEIGHT = 17;
const FRESH_MOVES = 30;
/** Past this many agents, tags would bury the map. */
const MOST_TAGGED = 12;

/** The agents of a tour on the map: where they have been, and what they are doing. */
export class AgentDrawing {
  constructor(
    private readonly world: World,
    private readonly geometry: MapGeometry,
    private readonly tour: Tour,
    /** What a tag keeps clear of: everything, or failing that the names and the buttons. */
    private readonly avoided: readonly [all: Occupancy, words: Occupancy],
    private readonly namesAgents: boolean,
  ) {}

  /** Each move keeps to its right, so that there and back are two lines. */
  trails(isMade: (step: Step) => boolean): Shape[] {
    const { weight, graph } = this.geometry;
    if (this.world.network) return drawRides(this.geometry, this.world.network, this.tour, isMade);
    return this.tour.journeys.flatMap(({ steps }, agent): Shape[] => {
      const [lines, heads]: number[][] = [[], []];
      const drawn = new Set<number>();
      const made = steps.filter(isMade);
      for (const move of made) {
        const way = 2 * move.edge + Number(move.from < move.to);
        if (drawn.has(way)) continue;
        drawn.add(way);
        const { x1, y1, x2, y2, ux, uy } = this.lane(move, agent);
        lines.push(x1, y1, x2, y2);
        const head = 9 * weight;
        if (weight > 0.5) addArrowhead(heads, (x1 + x2 + ux * head) / 2, (y1 + y2 + uy * head) / 2, ux, uy, head);
      }
      // In a crowd a long trail covers everything, so there only its latest moves stand out.
      const isFaded = weight <= 0.5 && made.length > 4 * FRESH_MOVES;
      const fresh = isFaded
        ? this.geometry.segments(made.slice(-FRESH_MOVES).map(({ edge }) => graph.edges[edge]))
        : [];
      return [
        { kind: 'lines', at: lines, ...this.trailPaint(agent), opacity: isFaded ? 0.5 : undefined, role: 'trail' },
        { kind: 'lines', at: fresh, stroke: this.ink(agent), width: 3 },
        { kind: 'triangles', at: heads, fill: this.ink(agent) },
      ];
    });
  }

  markers(time: number): Shape[] {
    return this.tour.journeys.flatMap((_, agent) => {
      const activity = this.tour.activity(agent, time);
      const marker = activity.kind === 'moving' ? this.traveller(agent, activity) : this.stayer(agent, activity, time);
      return activity.done > 0 ? [...this.startTag(agent, activity), ...marker] : marker;
    });
  }

  /** Stations are often too small for the numbers of their visits, so a tag says where a tour on lines began. */
  private startTag(agent: number, activity: Activity): Shape[] {
    const { geometry, world, tour } = this;
    const { start, steps } = tour.journeys[agent];
    const isThere = activity.kind !== 'moving' && activity.vertex === start;
    if (!world.network || isThere || !geometry.shows(start)) return [];
    const when = world.clock ? ` ${printMoment(world.clock, steps[0].depart)}` : '';
    const words = `${this.namesAgents ? `${this.name(agent)} starts` : 'start'}${when}`;
    return this.tag(agent, geometry.x(start), geometry.y(start), geometry.radius, words, true);
  }

  private traveller(agent: number, { step, progress, done }: Activity & { kind: 'moving' }): Shape[] {
    const { x1, y1, x2, y2, ux, uy } = this.lane(step, agent);
    const radius = 5.5 + 2.5 * this.geometry.weight;
    // It sets out clear of the vertex, whose number it would hide.
    const lead = Math.min(0.4, radius / (Math.hypot(x2 - x1, y2 - y1) || 1));
    const along = lead + (1 - lead) * progress;
    const [x, y] = [x1 + (x2 - x1) * along, y1 + (y2 - y1) * along];
    const { network } = this.world;
    const signs = this.tour.stageOf(agent, done)?.signs;
    const stroke = network ? (signs ? network.lines[signs.line].colour : 'ink') : this.ink(agent);
    const heading: number[] = [];
    addArrowhead(heading, x + ux * radius * 0.65, y + uy * radius * 0.65, ux, uy, radius * 1.05);
    return [
      { kind: 'lines', at: [x1, y1, x, y], ...this.trailPaint(agent), stroke },
      { kind: 'discs', at: [x, y], radius, fill: this.ink(agent), stroke: 'paper', width: 2, role: 'agent moving' },
      this.namesAgents
        ? text(this.name(agent), x, y, { size: 10, fill: 'paper', bold: true })
        : { kind: 'triangles', at: heading, fill: 'paper' },
    ];
  }

  /** A ring around the vertex. It fills as a wait or a task runs out. For a wait it is dotted, as is the awaited edge. */
  private stayer(agent: number, activity: Exclude<Activity, { kind: 'moving' }>, time: number): Shape[] {
    const { geometry } = this;
    const [x, y, stroke] = [geometry.x(activity.vertex), geometry.y(activity.vertex), this.ink(agent)];
    const radius = Math.max(geometry.radius + 4.5, 8);
    const name = this.namesAgents ? this.name(agent) : '';
    if (activity.kind === 'resting') {
      const ring: Shape = { kind: 'discs', at: [x, y], radius, stroke, width: 2.2, role: 'agent resting' };
      return [ring, ...this.tag(agent, x, y, radius, name)];
    }
    const fillingRing = (from: number, to: number, width: number): Shape => {
      const turn = (2 * Math.PI * (time - from)) / (to - from);
      const arc = Array.from({ length: 25 }, (_, i) => [
        x + radius * Math.sin((turn * i) / 24),
        y - radius * Math.cos((turn * i) / 24),
      ]);
      return { kind: 'polyline', at: turn > 0 ? arc.flat() : [], stroke, width };
    };
    const tag = (verb: string, steps: number): Shape[] =>
      this.tag(agent, x, y, radius, `${name} ${verb} ${duration(this.world.clock, steps, roughNumeral)}`.trim());
    const waits = (from: number, to: number): Shape[] => [
      { kind: 'discs', at: [x, y], radius, stroke, width: 2, dash: [0.1, 4.5], role: 'agent waiting' },
      fillingRing(from, to, 2.4),
      ...tag('waits', to - from),
    ];
    if (activity.kind === 'waiting') {
      const { x1, y1, x2, y2 } = this.lane(activity.step, agent);
      return [
        { kind: 'lines', at: [x1, y1, x2, y2], stroke, width: 2.2, dash: [0.1, 5], role: 'awaited' },
        ...waits(activity.since, activity.step.depart),
      ];
    }
    const { begin, end, wait } = activity.job;
    if (time < begin) return waits(begin - wait, begin);
    return [
      { kind: 'discs', at: [x, y], radius, stroke, width: 1.4, role: 'agent working' },
      fillingRing(begin, end, 5),
      ...tag('works', end - begin),
    ];
  }

  /** One that stays for the whole tour is left out where it would hide a name or a button. */
  private tag(agent: number, x: number, y: number, gap: number, words: string, stays: boolean = false): Shape[] {
    if (!words || this.tour.journeys.length > MOST_TAGGED) return [];
    const width = textWidth(words, 11.3) + 11;
    const boxes = [gap + 4, gap + 20].flatMap((apart) => boxesAround(x, y, apart, width, TAG_HEIGHT));
    // Agents on one vertex try its sides in different orders.
    const turned = [...boxes.slice(agent % 4), ...boxes.slice(0, agent % 4)];
    const clearOf = (taken: Occupancy): Box | undefined => clearestBox(this.geometry, taken, turned, spot(x, y));
    const clear = clearOf(this.avoided[0]) ?? clearOf(this.avoided[1]);
    if (!clear && stays) return [];
    const { left, right, top } = clear ?? boxes[1];
    const [middle, cap] = [top + TAG_HEIGHT / 2, TAG_HEIGHT / 2];
    return [
      { kind: 'lines', at: [left + cap, middle, right - cap, middle], stroke: this.ink(agent), width: TAG_HEIGHT },
      text(words, (left + right) / 2, middle, { size: 10.5, fill: 'paper', bold: true, role: 'tag' }),
    ];
  }

  private lane(step: Step, agent: number): Stroke {
    if (this.world.network) return rideLane(this.geometry, step, agent);
    const { weight, graph } = this.geometry;
    const aside = weight > 0.5 ? (5.5 + 3.5 * (agent % 3)) * weight : 0;
    return this.geometry.stroke(graph.edges[step.edge], step.from, aside);
  }

  private trailPaint(agent: number): { stroke: Ink; width: number } {
    const least = this.tour.moves.length <= FRESH_MOVES ? 2.2 : 1.3;
    return { stroke: this.ink(agent), width: Math.max(least, 2.6 * this.geometry.weight) };
  }

  private ink(agent: number): Ink {
    return agentInk(this.tour.firstAgent + agent);
  }

  private name(agent: number): string {
    return agentName(this.tour.firstAgent + agent);
  }
}
