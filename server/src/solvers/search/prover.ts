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
/** Another refinement is made once a beam has cost this much for each arc. */
const REFINEMENT_WORK_PER_ARC = E('RW', 2000);
const WIDENING = E('WD', 4);
/** Narrower beams take no time to speak of, so the lower bound can wait for them. */
const FIRST_CLIMB_WIDTH = 1000;
const BYTES_PER_ARC = 50;

export class Prover {
  private relaxation: Relaxation | null = null;
  /** A relaxation is tried for once the work done passes this. */
  private relaxAt = 0;
  private refinements = 0;
  private width = 16;
  private lastBeam = { work: 0, ms: 0, shortfall: Infinity };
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
      this.lastBeam.shortfall = Infinity;
      return this.log('lowered');
    } else if (relaxation.slack < 0) return progress.raise(deadline + 1);
    else if (this.isRefinementDue(relaxation)) {
      this.relaxation = relaxation.stronger(this.random) ?? relaxation;
      this.refinements += this.relaxation === relaxation ? Infinity : 1;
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

  private isRefinementDue({ arcs }: Relaxation): boolean {
    // The first beams come between the first refinements: a better cover makes them much smaller.
    if (this.refinements < FIRST_REFINEMENTS) return this.width >= 16 * 4 ** this.refinements / E('RF', 1);
    return this.lastBeam.work > REFINEMENT_WORK_PER_ARC * arcs * (1 + this.refinements - FIRST_REFINEMENTS);
  }

  private beam(): void {
    const { progress, width, widest } = this;
    const aim = Math.max(progress.lowerBound, progress.deadline - this.stride);
    const [started, workBefore] = [performance.now(), progress.pace.work];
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
    const widenings = shortfall / Math.max(1e-9, this.lastBeam.shortfall - shortfall);
    this.lastBeam = { work: progress.pace.work - workBefore, ms: performance.now() - started, shortfall };
    const proofMs = this.lastBeam.ms * WIDENING ** Math.max(1, widenings);
    const isProofInSight = this.relaxation !== null && proofMs < Math.min(20 * this.lastBeam.ms + 5000, progress.control.remainingMs());
    if (width >= FIRST_CLIMB_WIDTH || width === widest) this.climbWidth = isProofInSight && width < widest ? width / 16 : width;
    const isProofNext = this.relaxation !== null && widenings > 0 && widenings < E('PN', 1.5) && width >= FIRST_CLIMB_WIDTH;
    this.width = width === widest ? Infinity : Math.min(widest, width * WIDENING * (isProofNext ? WIDENING : 1));
  }

  /** Raises the lower bound to the last deadline that a sweep of `climbWidth` refutes, or nearly. */
  private climb(): void {
    const { progress, relaxation, climbWidth } = this;
    const span = progress.deadline - this.hops.query.after;
    const fine = Math.ceil(span / 150);
    let high = progress.deadline;
    let aim = relaxation ? high - Math.ceil((span * relaxation.slack) / (1 + relaxation.slack)) : -1;
    while (high - progress.lowerBound >= fine && !progress.isProved) {
      if (aim < progress.lowerBound) aim = progress.lowerBound + (relaxation ? fine - 1 : Math.floor((high - progress.lowerBound) / 2));
      if (aim >= high) break;
      const { isExhaustive, journeys, widestLayer } = this.attempt(aim, Math.ceil(climbWidth), true);
      if (!isExhaustive || journeys) high = Math.min(aim, progress.deadline);
      if (isExhaustive && relaxation && 2 * widestLayer > climbWidth) break;
      aim = relaxation ? aim - 4 * fine : -1;
    }
    this.climbWidth = 0;
  }

  /** Sweeps for a cover that ends by `aim`, and records what comes of it. */
  private attempt(aim: number, width: number, isProofOnly: boolean): Swept {
    const { progress, hops } = this;
    const { pace, control } = progress;
    progress.neededDeadline = aim;
    const relaxation = this.relaxation?.by(aim);
    const relay = relaxation?.relay ?? new Relay(hops, aim, pace);
    const expander = relaxation?.expander() ?? new ClockExpander(relay, pace);
    const sieve = relaxation?.sieve(control.memoryBytes / 8, this.random);
    const before = pace.work;
    const swept = sweep(relay, { expander, sieve, width, isProofOnly }, pace);
    const { journeys, isExhaustive } = swept;
    if (journeys) progress.found(journeys);
    if (isExhaustive && !journeys) progress.raise(aim + 1);
    if (isExhaustive && journeys && relay.agentCount === 1) progress.raise(progress.deadline + 1);
    this.log(isProofOnly ? 'proof' : 'beam', aim, width, journeys ? 'found' : isExhaustive ? 'refuted' : 'open', ((pace.work - before) / 1e6).toFixed(1), relaxation?.arcs, relaxation?.slack.toFixed(3), swept.shortfall, swept.widestLayer);
    return swept;
  }
}
