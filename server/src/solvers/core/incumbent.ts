import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import { costOf, valueIsArrival, type Query } from '../../graph/query';
import { replay, type Replayed } from '../../graph/replay';
import { LAST_STEP } from '../../graph/time';
import type { Outcome, Result, Status } from '../contract';
import { unlessInvalid } from './walks';

/** Journeys pass from a solver's incumbent to its caller's, and one replay for each query is enough. */
const replays = new WeakMap<readonly Journey[], { graph: Graph; query: Query; replayed: Replayed }>();

/** The best journeys and the best bound so far, and the only source of a status. Nothing gets in without a replay. */
export class Incumbent<Asked extends Query = Query> {
  /** A sentence for the user. See `Outcome.note`. */
  note: string | undefined;
  /** The strategy that gets the credit for what comes in now. */
  author = '';
  foundBy: string | undefined;
  private provedBy: string | undefined;
  private best: Replayed | null = null;
  private bound = 0;
  /** No answer costs more. */
  private readonly ceiling: number;

  constructor(
    protected readonly graph: Graph,
    protected readonly query: Asked,
  ) {
    this.ceiling = Math.min(LAST_STEP, valueIsArrival(query) ? query.by : Infinity);
  }

  get journeys(): readonly Journey[] | null {
    return this.best?.journeys ?? null;
  }

  /** Infinity without journeys. See `costOf`. */
  get cost(): number {
    return this.best ? costOf(this.query, this.best.value) : Infinity;
  }

  get lowerBound(): number {
    return this.bound;
  }

  /** The highest cost that is still worth finding: within the deadline, and below the best so far. */
  get cutoff(): number {
    return Math.min(this.ceiling, this.cost - 1);
  }

  get isProved(): boolean {
    return this.bound > this.cutoff;
  }

  get outcome(): Outcome {
    return { journeys: this.journeys, lowerBound: this.bound, note: this.note };
  }

  /** Keeps the journeys if they are better, and returns whether they are. Throws if they are false or beat the bound. */
  offer(journeys: readonly Journey[]): boolean {
    const { graph, query } = this;
    const known = replays.get(journeys);
    const replayed = known?.graph === graph && known.query === query ? known.replayed : replay(graph, query, journeys);
    for (const key of [journeys, replayed.journeys]) replays.set(key, { graph, query, replayed });
    if (costOf(query, replayed.value) >= this.cost) return false;
    this.best = replayed;
    this.foundBy = this.author;
    checkBound(this.cost, this.bound);
    return true;
  }

  /** Records a proof that no answer costs less, and returns whether that is news. Throws if the journeys beat it. */
  raise(lowerBound: number): boolean {
    if (!(lowerBound > this.bound)) return false;
    this.bound = lowerBound > this.ceiling ? Infinity : lowerBound;
    this.provedBy = this.author;
    checkBound(this.cost, this.bound);
    return true;
  }

  /** Records a proof that nothing is within the cutoff: the best so far is optimal, and without one there is none. */
  proveNothingBetter(): void {
    this.raise(this.cutoff + 1);
  }

  /** Returns whether either bound moved. */
  absorb({ journeys, lowerBound, note }: Outcome): boolean {
    this.note = note ?? this.note;
    const isRaised = this.raise(lowerBound);
    return (journeys !== null && this.offer(journeys)) || isRaised;
  }

  /** Takes what another run of the same query has found and proved, and returns whether either bound moved. */
  adopt({ journeys, lowerBound, foundBy = '', provedBy = '' }: Result): boolean {
    const { author } = this;
    this.author = provedBy;
    const isRaised = this.raise(lowerBound ?? Infinity);
    this.author = foundBy;
    const isBetter = journeys.length > 0 && this.offer(journeys);
    this.author = author;
    return isRaised || isBetter;
  }

  /** Puts these journeys in place of the best, if they are an answer and no worse. */
  restate(journeys: readonly Journey[]): void {
    const replayed = unlessInvalid(() => replay(this.graph, this.query, journeys));
    if (replayed && costOf(this.query, replayed.value) <= this.cost) this.best = replayed;
  }

  toResult(run: Pick<Result, 'algorithm' | 'reason' | 'elapsedMs' | 'work'>): Result {
    const status = statusOf(this.cost, this.bound);
    const value = this.best?.value ?? null;
    // Where the value is maximised, it is a journey that bounds the optimum from below.
    const bound = this.query.kind === 'latest' ? (value ?? 0) : this.bound;
    const lowerBound = status === 'infeasible' ? null : bound;
    const { foundBy, provedBy } = this;
    const credits = { ...(foundBy && { foundBy }), ...(provedBy && { provedBy }) };
    return { status, value, lowerBound, journeys: this.journeys ?? [], note: this.note ?? null, ...credits, ...run };
  }
}

/** The result, with the journeys of another incumbent for the same cover query if those are better. */
export function withBetterJourneys(result: Result, { value, journeys, foundBy }: Result): Result {
  if (value === null || value >= (result.value ?? Infinity)) return result;
  return { ...result, value, journeys, foundBy, status: statusOf(value, result.lowerBound ?? Infinity) };
}

function statusOf(cost: number, lowerBound: number): Status {
  checkBound(cost, lowerBound);
  if (cost < Infinity) return cost === lowerBound ? 'optimal' : 'feasible';
  return lowerBound === Infinity ? 'infeasible' : 'unknown';
}

function checkBound(cost: number, lowerBound: number): void {
  if (cost < lowerBound) throw new Error(`a journey of cost ${cost} contradicts the lower bound ${lowerBound}`);
}
