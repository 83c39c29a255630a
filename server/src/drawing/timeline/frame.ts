import type { Edge, Graph, Task } from '../../graph/graph';
import { edgeLabel, taskLabel, textWidth } from '../lettering';
import { clamp, type Size } from '../shapes';
import { isJob, type Tour } from '../tour';
import type { World } from '../world';
import type { Stretch, TimeAxis } from './axis';
import { lineRowsOf, type LineRow } from './line-rows';

export const LABEL_SIZE = 11;
export const RULER_LINE = 18;
const RIDE_PIXELS = 32;
const [LEFT_PAD, RIGHT_PAD] = [10, 14];

export type Row = Edge | Task;

export function isTask(row: Row): row is Task {
  return 'vertex' in row;
}

/** What a timeline shows, whatever part of it is in sight. */
export class Chart {
  /** The edges and tasks of the tours, in the order in which they first come; then the other edges. */
  readonly rows: readonly Row[];
  /** The row of each edge, or -1. */
  readonly rowOf: Int32Array;
  /** By vertex. */
  readonly rowOfTask = new Map<number, number>();
  /** Tours on lines have these in place of the edges, below the other rows. */
  readonly lineRows: readonly LineRow[];
  readonly rowCount: number;
  readonly usedRows: number;
  readonly rowHeight: number;
  readonly rulerHeight: number;
  readonly agentCount: number;
  private readonly widestLabel: number;

  constructor(
    readonly world: World,
    readonly axis: TimeAxis,
    readonly tours: readonly Tour[],
  ) {
    const { graph } = world;
    const tasks = new Map(graph.tasks?.map((task) => [task.vertex, task]));
    this.lineRows = world.network ? lineRowsOf(world.network, tours) : [];
    const hasEdges = this.lineRows.length === 0;
    const used = new Set<Row>(
      tours
        .flatMap((tour) => tour.journeys.flatMap((_, agent) => tour.withJobs(agent, hasEdges ? tour.moves : [])))
        .flatMap((part): Row | Row[] => (isJob(part) ? (tasks.get(part.vertex) ?? []) : graph.edges[part.edge])),
    );
    const others = [...(tours.length > 0 ? [] : tasks.values()), ...(hasEdges ? graph.edges : [])];
    this.rows = [...used, ...others.filter((row) => !used.has(row))];
    this.rowCount = this.rows.length + this.lineRows.length;
    this.usedRows = this.lineRows.length + used.size;
    this.rowOf = new Int32Array(graph.edges.length).fill(-1);
    this.rows.forEach((row, at) => (isTask(row) ? this.rowOfTask.set(row.vertex, at) : (this.rowOf[row.id] = at)));
    this.agentCount = tours.reduce((count, { journeys }) => count + journeys.length, 0);
    const sharesRows = this.lineRows.some(({ colour }) => !colour);
    this.rowHeight = sharesRows ? 40 : tours.length > 1 && hasEdges ? 32 : this.rowCount <= 8 ? 26 : 21;
    const hasBand = world.phases.length > 0 || (world.period ?? 1) > 1;
    this.rulerHeight = RULER_LINE * (1 + Number(hasBand) + Number(world.clock !== null)) + 2;
    this.widestLabel = Math.max(
      widestLabel(graph, hasEdges ? graph.edges : []),
      [...this.rowOfTask.keys()].reduce(
        (most, vertex) => Math.max(most, textWidth(taskLabel(graph, vertex), LABEL_SIZE)),
        0,
      ),
      ...this.lineRows.map(({ label }) => textWidth(label, LABEL_SIZE) + 14),
    );
  }

  /** The row of the first agent's move at a time, or of its last; -1 if it makes none. */
  rowFollowed(time: number): number {
    const tour = this.tours.at(0);
    if (!tour || tour.journeys[0].steps.length === 0) return -1;
    const { steps } = tour.journeys[0];
    const activity = tour.activity(0, time);
    if (activity.kind === 'working') return this.rowOfTask.get(activity.vertex) ?? -1;
    const index = Math.min(activity.done, steps.length - 1);
    const stage = tour.stageOf(0, index);
    if (!stage) return this.rowOf[steps[index].edge];
    return this.rows.length + this.lineRows.findIndex(({ stages }) => stages.includes(stage));
  }

  /** The width of the column of names. */
  gutter(width: number): number {
    return Math.round(clamp(this.widestLabel + 22, this.world.clock ? 80 : 72, width * 0.34));
  }

  /** The pixels to a beat at which the whole axis fills a width. */
  fittingZoom(width: number): number {
    return Math.max(1, width - this.gutter(width) - LEFT_PAD - RIGHT_PAD) / this.axis.length;
  }

  /** The least pixels to a beat at which a ride of middling length has room for its line's name, where its row has none. */
  get legibleZoom(): number {
    const rides = this.lineRows.flatMap(({ colour, stages }) => (colour ? [] : stages.filter(({ signs }) => signs)));
    const lengths = rides.map(({ depart, arrive }) => Math.max(1, arrive - depart)).sort((a, b) => a - b);
    return lengths.length > 0 ? (RIDE_PIXELS * this.axis.stepsPerBeat) / lengths[lengths.length >> 1] : 0;
  }

  extent(width: number, zoom: number): Size {
    return {
      width: this.gutter(width) + LEFT_PAD + this.axis.length * zoom + RIGHT_PAD,
      height: this.rulerHeight + this.rowCount * this.rowHeight + 4,
    };
  }
}

/** The part of a chart that is in sight, and where its steps and rows fall. */
export class Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly firstRow: number;
  readonly rows: readonly Row[];
  /** The times at the left and the right side. */
  readonly from: number;
  readonly to: number;
  readonly stretches: readonly Stretch[];

  constructor(
    readonly chart: Chart,
    readonly size: Size,
    readonly zoom: number,
    private readonly scrollX: number = 0,
    private readonly scrollY: number = 0,
  ) {
    this.left = chart.gutter(size.width);
    this.right = Math.min(size.width, this.x(chart.axis.last + 1));
    this.top = chart.rulerHeight;
    this.bottom = Math.min(size.height, this.y(chart.rowCount) - chart.rowHeight / 2);
    this.firstRow = Math.max(0, this.rowAt(this.top));
    this.rows = chart.rows.slice(this.firstRow, this.rowAt(size.height - 5) + 1);
    [this.from, this.to] = [this.timeAt(this.left), this.timeAt(size.width)];
    this.stretches = chart.axis.stretches.filter(({ from, to }) => to > this.from && from <= this.to);
  }

  x(time: number): number {
    return this.left + LEFT_PAD + this.chart.axis.placeOf(time) * this.zoom - this.scrollX;
  }

  /** The same, but never outside the plot. */
  xWithin(time: number): number {
    return clamp(this.x(time), this.left, this.right);
  }

  timeAt(x: number): number {
    return this.chart.axis.timeAt((x + this.scrollX - this.left - LEFT_PAD) / this.zoom);
  }

  /** The middle of a row. */
  y(row: number): number {
    return this.top + (row + 0.5) * this.chart.rowHeight - this.scrollY;
  }

  rowAt(y: number): number {
    return Math.floor((y + this.scrollY - this.top) / this.chart.rowHeight);
  }
}

function widestLabel(graph: Graph, edges: readonly Edge[]): number {
  const letters = ({ from, to }: Edge): number => graph.names[from].length + graph.names[to].length;
  const most = edges.reduce((longest, edge) => Math.max(longest, letters(edge)), 0);
  const longest = edges.filter((edge) => letters(edge) >= 0.6 * most);
  const sample = [...longest.slice(0, 100), ...longest.filter((edge) => letters(edge) === most).slice(0, 1)];
  return Math.max(0, ...sample.map((edge) => textWidth(edgeLabel(graph, edge), LABEL_SIZE)));
}
