/**
 * Closes the gap from both sides. From above, ever wider beams look for a cover that beats the best one; a beam that
 * drops nothing is the proof. From below, full sweeps refute ever later deadlines. Between them, the relaxation is made
 * stronger whenever that is cheap beside the sweeps.
 */
import { Random } from '../../graph/random';
import { ClockExpander } from './clock-expander';
import type { Hops } from './hops';
import { Ladder } from './ladder';
import { Interrupted } from './pace';
import type { Progress } from './progress';
import { fittingChart, Relaxation, type Allowance } from './relaxation';
import { Relay } from './relay';
import { sweep, widestSweep } from './sweep';

const E = (k: string, d: number): number => +(process.env[k] ?? d);
const LOG = E('LOG', 0);
/** Up to here, plain sweeps are over before a network could be made. */
const FEW_STOPS = 10;
const FIRST_REFINEMENTS = E('R', 3);
/** A refinement costs about this much work for each arc; another is made when sweeps have cost more. */
const REFINEMENT_WORK_PER_ARC = E('RW', 400);
/** Beams go first until they have cost this much; from then on they get this share of the proofs' work. */
const [BEAMS_FIRST_WORK, BEAM_SHARE] = [E('BF', 1e7), E('BS', 0.15)];
const BYTES_PER_ARC = 200;

export class Prover {
  private relaxation: Relaxation | null = null;
  private refinements = 0;
  private canRefine = true;
  /** A relaxation is tried for once the work done passes this. */
  private relaxAt = 0;
  private width = 16;
  private canWiden = true;
  private canClimb = true;
  /** How far below the deadline a team's next beam aims: a team's journeys fill whatever time they are given. */
  private stride = 0;
  private beamWork = 0;
  private proofWork = 0;
  private ladder: Ladder | null = null;
  private readonly widest: number;
  private readonly random: Random;
  private readonly started = performance.now();

  constructor(
    private readonly hops: Hops,
    private readonly progress: Progress,
  ) {
    const stopCount = hops.stops.length;
    this.widest = widestSweep(stopCount, progress.control.memoryBytes / 2);
    this.random = new Random(progress.control.seed);
    if (stopCount <= FEW_STOPS) [this.relaxAt, this.width] = [Infinity, stopCount * 2 ** stopCount];
  }

  /** Returns when the run is over, or when memory allows nothing more. */
  run(): void {
    while (!this.progress.isOver && (this.canWiden || this.canClimb)) {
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
    const isHopeless = !relaxation && this.hops.stops.length > 30;
    progress.localShare = isHopeless && this.relaxAt > pace.work ? 8 : control.hasAssistant() ? 0 : E('LS', 0.1);
    if (!relaxation && pace.work >= this.relaxAt) return this.relax();
    if (relaxation && relaxation.relay.deadline > deadline) {
      this.relaxation = relaxation.by(deadline) ?? null;
      return this.log('lowered');
    }
    if (relaxation && relaxation.slack < 0) return progress.raise(deadline + 1);
    if (relaxation && this.isRefinementDue(relaxation)) {
      this.relaxation = relaxation.stronger(this.random) ?? relaxation;
      this.canRefine = this.relaxation !== relaxation;
      this.refinements++;
      return this.log('refined');
    }
    const beamsAreDue = this.beamWork < BEAMS_FIRST_WORK + BEAM_SHARE * this.proofWork;
    if (this.canWiden && (beamsAreDue || !this.canClimb)) return this.beam();
    if (this.ladder) this.climb(this.ladder);
    else this.ladder = this.footOfLadder();
  }

  private relax(): void {
    const { hops, progress } = this;
    const { pace, control, deadline } = progress;
    const mostArcs = control.memoryBytes / 4 / BYTES_PER_ARC;
    const effort = Math.max(3e7, pace.work);
    const searchWork = hops.distinctRows * hops.stops.length < 1000 ? 0 : 20 * hops.graph.edges.length;
    const mostHops = Math.min(4 * mostArcs, 4 * 2 ** hops.stops.length, effort / (8 + searchWork / hops.stops.length / 8));
    const allowance: Allowance = { chartOf: (relay) => fittingChart(relay, mostHops, pace), mostArcs: 4 * mostArcs };
    this.relaxation = Relaxation.of(new Relay(hops, deadline, pace), allowance, pace);
    this.relaxAt = 4 * Math.max(1e7, pace.work);
    if (this.relaxation) [this.width, this.beamWork, this.proofWork, this.ladder] = [16, 0, 0, null];
    if (this.relaxation) this.canWiden = this.canClimb = true;
    this.log('relaxed');
  }

  private isRefinementDue({ arcs }: Relaxation): boolean {
    if (!this.canRefine) return false;
    // The first beams come between the first refinements: a better cover makes them much smaller.
    if (this.refinements < FIRST_REFINEMENTS && this.width >= 16 * 4 ** (this.refinements - 1)) return true;
    const expected = Math.max(this.beamWork, this.proofWork);
    return expected > REFINEMENT_WORK_PER_ARC * arcs * Math.max(1, this.refinements - FIRST_REFINEMENTS);
  }

  private beam(): void {
    const { progress } = this;
    const aim = Math.max(progress.lowerBound, progress.deadline - this.stride);
    const { result, work } = this.attempt(aim, Math.min(this.width, this.widest), false);
    this.beamWork += work;
    if (result === 'found') {
      if (this.hops.query.starts.length === 1) return;
      this.stride = Math.min(2 * this.stride + 1, Math.floor((progress.deadline - progress.lowerBound) / 2));
    } else if (this.stride > 0) this.stride = Math.floor(this.stride / 4);
    else [this.canWiden, this.width] = [this.width < this.widest, 4 * this.width];
  }

  /** Bisects for the last deadline that a narrow sweep refutes. */
  private footOfLadder(): Ladder {
    const { progress, relaxation } = this;
    const ladder = new Ladder();
    const span = progress.deadline - this.hops.query.after;
    let high = progress.deadline;
    let aim = relaxation ? high - Math.ceil((span * relaxation.slack) / (1 + relaxation.slack)) : -1;
    while (high - progress.lowerBound > span / 200 && !progress.isProved) {
      if (aim < progress.lowerBound || aim >= high) aim = progress.lowerBound + Math.floor((high - progress.lowerBound) / 2);
      const { result, work } = this.attempt(aim, Math.min(this.widest, 1000), true);
      if (result === 'refuted') ladder.refuted(aim, work);
      if (result === 'refuted' && relaxation) break;
      if (result !== 'refuted') high = Math.min(aim, progress.deadline);
      aim -= Math.ceil(span / 30);
      if (!relaxation) aim = -1;
    }
    return ladder;
  }

  private climb(ladder: Ladder): void {
    const { progress } = this;
    const workPerMs = progress.pace.work / Math.max(1, performance.now() - this.started);
    const affordable = workPerMs * progress.control.remainingMs();
    const aim = ladder.next(progress.lowerBound, progress.deadline, affordable);
    if (this.canWiden && ladder.expectedWork(aim) > 3 * affordable) return this.beam();
    const { result, work } = this.attempt(aim, this.widest, aim < progress.deadline);
    this.proofWork += work;
    if (result === 'refuted') ladder.refuted(aim, work);
    if (result === 'open') this.canClimb = false;
  }

  /** Sweeps for a cover that ends by `aim`, and records what comes of it. `work` is that of the sweep alone. */
  private attempt(aim: number, width: number, isProofOnly: boolean): { result: 'found' | 'refuted' | 'open'; work: number } {
    const { progress, hops } = this;
    const { pace } = progress;
    progress.neededDeadline = aim;
    const relaxation = this.relaxation?.by(aim);
    const relay = relaxation?.relay ?? new Relay(hops, aim, pace);
    const before = pace.work;
    const { journeys, isExhaustive } = sweep(relay, relaxation?.expander() ?? new ClockExpander(relay, pace), width, isProofOnly, pace);
    if (journeys) progress.found(journeys);
    if (isExhaustive && !journeys) progress.raise(aim + 1);
    if (isExhaustive && journeys && relay.agentCount === 1) progress.raise(progress.deadline + 1);
    this.log(isProofOnly ? 'proof' : 'beam', aim, width, journeys ? 'found' : isExhaustive ? 'refuted' : 'open', ((pace.work - before) / 1e6).toFixed(1), relaxation?.arcs, relaxation?.slack.toFixed(3));
    return { result: journeys ? 'found' : isExhaustive ? 'refuted' : 'open', work: pace.work - before };
  }
}
