/**
 * Closes the gap from both sides. From above, ever wider beams look for a cover that beats the best one; a beam that
 * drops nothing is the proof. From below, full sweeps refute earlier deadlines, which is exponentially cheaper. Between
 * sweeps, the relaxation is made stronger whenever that costs little beside them.
 */
import { Random } from '../../graph/random';
import { ClockExpander } from './clock-expander';
import type { Hops } from './hops';
import { Interrupted } from './pace';
import type { Progress } from './progress';
import { fittingChart, Relaxation } from './relaxation';
import { Relay } from './relay';
import { sweep, widestSweep, type Swept } from './sweep';

const E = (k: string, d: number): number => +(process.env[k] ?? d);
const LOG = E('LOG', 0);
/** Up to here, plain sweeps are over before a network could be made. */
const FEW_STOPS = 10;
/** Beyond this, plain sweeps seldom finish, and local search gets most of the time. */
const MANY_STOPS = 30;
const FIRST_REFINEMENTS = E('R', 2);
/** The first attempt at a relaxation may cost about this much work. */
const FIRST_EFFORT = 3e7;
/** A later refinement is worth a try once sweeps cost this much for each arc. */
const REFINEMENT_WORK_PER_ARC = E('RW', 250);
const [MOST_LATE_REFINEMENTS, LARGEST_LATE_GROWTH] = [4, E('LG', 1.4)];
const WIDENING = E('WD', 4);
/** Narrower beams take no time to speak of, so the lower bound can wait for them. */
const FIRST_CLIMB_WIDTH = 1000;
/** The lower bound rises by at least one part in this many. */
const RUNGS = 150;
/** A gap of this many average hops may be closed from below, and so is given sweeps this much wider. */
const [NEAR_GAP_HOPS, NEAR_WIDENING] = [E('NG', 5.5), E('NW', 16)];
const BYTES_PER_ARC = 50;

export class Prover {
  private relaxation: Relaxation | null = null;
  /** A relaxation is tried for once the work done passes this. */
  private relaxAt = 0;
  private refinements = 0;
  private width = 16;
  private lastShortfall = Infinity;
  private lastSweepWork = 0;
  /** The width of the next climb from below; 0 if none is due. */
  private climbWidth = 0;
  /** How far below the deadline a team's next beam aims: a team's journeys fill whatever time they are given. */
  private stride = 0;
  private readonly widest: number;
  private readonly random: Random;

  constructor(
    private readonly hops: Hops,
    private readonly progress: Progress,
  ) {
    const stopCount = hops.stops.length;
    this.widest = widestSweep(stopCount, progress.control.memoryBytes / 2);
    this.random = new Random(progress.control.seed);
    if (stopCount <= FEW_STOPS) [this.relaxAt, this.width] = [Infinity, stopCount * 2 ** stopCount];
    this.width = Math.min(this.width, this.widest);
  }

  /** Returns when the run is over, or when memory allows nothing more. */
  run(): void {
    while (!this.progress.isOver && (this.width <= this.widest || this.climbWidth > 0)) {
      try {
        this.advance();
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
      }
      this.progress.neededDeadline = -Infinity;
    }
  }

  private log(...a: unknown[]): void {
    if (LOG) console.log(Math.round(process.cpuUsage().user / 1000), `[${this.progress.lowerBound},${this.progress.deadline + 1}]`, this.relaxation?.arcs, this.relaxation?.slack.toFixed(3), ...a);
  }

  private advance(): void {
    const { progress, relaxation } = this;
    const { pace, deadline, control } = progress;
    progress.localShare = control.hasAssistant() ? 0 : E('LS', 0.1);
    if (!relaxation) {
      if (pace.work >= this.relaxAt) return this.relax();
      if (this.hops.stops.length > MANY_STOPS) progress.localShare = 8;
    } else if (relaxation.relay.deadline > deadline) {
      this.relaxation = relaxation.by(deadline);
      this.lastShortfall = Infinity;
      return this.log('lowered');
    } else if (relaxation.slack < 0) return progress.raise(deadline + 1);
    else if (this.refinements < FIRST_REFINEMENTS && this.width >= 16 * WIDENING ** this.refinements) {
      // A beam comes between the refinements: a better cover makes the second much smaller.
      this.relaxation = relaxation.stronger(this.random) ?? relaxation;
      this.refinements++;
      return this.log('refined');
    }
    if (this.climbWidth > 0) this.climb();
    else this.beam();
  }

  private relax(): void {
    const { hops, progress } = this;
    const { pace, control, deadline } = progress;
    const mostArcs = control.memoryBytes / 4 / BYTES_PER_ARC;
    const affordableHops = Math.max(FIRST_EFFORT, pace.work) / (8 + hops.workPerHop);
    const mostHops = Math.min(mostArcs, 4 * 2 ** hops.stops.length, affordableHops);
    const allowance = { chartOf: (relay: Relay) => fittingChart(relay, mostHops, pace), mostArcs };
    this.relaxation = Relaxation.of(new Relay(hops, deadline, pace), allowance, pace);
    this.relaxAt = Math.max(2 * FIRST_EFFORT, 4 * pace.work);
    if (this.relaxation) [this.width, this.climbWidth] = [Math.min(16, this.widest), 0];
    this.log('relaxed');
  }

  private beam(): void {
    const { progress, width, widest } = this;
    const aim = Math.max(progress.lowerBound, progress.deadline - this.stride);
    const { journeys, shortfall } = this.attempt(aim, width, false);
    if (journeys && this.hops.query.starts.length > 1) {
      this.stride = Math.min(2 * this.stride + 1, Math.floor((progress.deadline - progress.lowerBound) / 2));
    }
    if (journeys || progress.isProved) return;
    if (this.stride > 0) {
      this.stride = Math.floor(this.stride / 4);
      return;
    }
    // Each widening takes about as much off the shortfall as the last one did.
    const widenings = shortfall / (this.lastShortfall - shortfall);
    const isWide = width >= FIRST_CLIMB_WIDTH;
    const isProofNext = this.relaxation !== null && isWide && widenings > 0 && widenings < E('PN', 1.3);
    this.lastShortfall = shortfall;
    this.width = width === widest ? Infinity : Math.min(widest, width * WIDENING * (isProofNext ? WIDENING : 1));
    if (width === widest || (isWide && !isProofNext)) this.climbWidth = width;
  }

  /** Raises the lower bound by sweeps about as wide as the last beam, or much wider if they may close the gap. */
  private climb(): void {
    const { progress, relaxation } = this;
    const span = progress.deadline - this.hops.query.after;
    const rung = Math.ceil(span / Math.max(RUNGS, 2 * this.hops.stops.length));
    let high = progress.deadline;
    let aim = relaxation ? high - Math.ceil((span * relaxation.slack) / (1 + relaxation.slack)) : -1;
    while (high - progress.lowerBound >= rung && !progress.isProved) {
      const { lowerBound, deadline } = progress;
      const isNear = relaxation && (deadline - lowerBound) * this.hops.stops.length <= NEAR_GAP_HOPS * span;
      const width = Math.min(this.widest, this.climbWidth * (isNear ? NEAR_WIDENING : 1));
      if (aim < lowerBound) aim = lowerBound + (relaxation ? rung - 1 : Math.floor((high - lowerBound) / 2));
      if (aim >= high) break;
      const { isExhaustive, journeys, widestLayer } = this.attempt(aim, width, true);
      if (!isExhaustive || journeys) high = Math.min(aim, progress.deadline);
      aim = relaxation ? aim - 4 * rung : -1;
      if (!isExhaustive || !relaxation) continue;
      if (progress.deadline - progress.lowerBound < 2 * rung && this.width <= this.widest) {
        this.width = Math.min(this.widest, Math.max(this.width, 32 * widestLayer));
        break;
      }
      if (2.5 * widestLayer > width) break;
    }
    this.climbWidth = 0;
  }

  /** Before a costly sweep, the relaxation is refined for as long as that leaves it about as small. */
  private relaxationFor(aim: number): Relaxation | null {
    let relaxation = this.relaxation?.by(aim) ?? null;
    for (let round = 1; relaxation && round <= MOST_LATE_REFINEMENTS; round++) {
      if (this.lastSweepWork < REFINEMENT_WORK_PER_ARC * relaxation.arcs * round) break;
      const stronger = relaxation.stronger(this.random);
      if (!stronger || stronger.arcs > LARGEST_LATE_GROWTH * relaxation.arcs) break;
      relaxation = stronger;
    }
    return relaxation;
  }

  /** Sweeps for a cover that ends by `aim`, and records what comes of it. */
  private attempt(aim: number, width: number, isProofOnly: boolean): Swept {
    const { progress, hops } = this;
    const { pace, control } = progress;
    progress.neededDeadline = aim;
    const relaxation = this.relaxationFor(aim);
    const relay = relaxation?.relay ?? new Relay(hops, aim, pace);
    const expander = relaxation?.expander() ?? new ClockExpander(relay, pace);
    const sieve = relaxation?.sieve(control.memoryBytes / 8, this.random);
    const before = pace.work;
    const swept = sweep(relay, { expander, sieve, width, isProofOnly }, pace);
    const { journeys, isExhaustive } = swept;
    this.lastSweepWork = pace.work - before;
    if (journeys) progress.found(journeys);
    if (isExhaustive && !journeys) progress.raise(aim + 1);
    if (isExhaustive && journeys && relay.agentCount === 1) progress.raise(progress.deadline + 1);
    this.log(isProofOnly ? 'proof' : 'beam', aim, width, journeys ? 'found' : isExhaustive ? 'refuted' : 'open', ((pace.work - before) / 1e6).toFixed(1), relaxation?.arcs, relaxation?.slack.toFixed(3), swept.shortfall, swept.widestLayer);
    return swept;
  }
}
