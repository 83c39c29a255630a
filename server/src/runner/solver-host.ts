import type { Graph } from '../graph/graph';
import { analyse } from '../language/analyse';
import { DEFAULT_MEMORY_BYTES, type Result } from '../solvers/contract';
import { limitHighs } from '../solvers/core/highs';
import type { Finds } from '../solvers/frame/strategy';
import { Solver } from '../solvers/solve';
import type { FromWorker, SolveRequest, ToWorker } from './messages';

const PROGRESS_INTERVAL_MS = 100;

/** What runs in a solver's thread. It solves one query at a time, and keeps the last graph. */
export class SolverHost {
  private graph: Graph = { names: [], edges: [], lifetime: Infinity };
  private solver: Solver | null = null;
  private wants: Finds = 'both';
  private isStopped = false;

  /** `pause` resolves once the messages that are waiting have been received. */
  constructor(
    private readonly post: (message: FromWorker) => void,
    private readonly pause: () => Promise<void>,
  ) {}

  receive(message: ToWorker): void {
    if (message.kind === 'stop') this.isStopped = true;
    else if (message.kind === 'want') this.wants = message.wants;
    else if (message.kind === 'adopt') this.solver?.adopt(message.result);
    else if (message.kind === 'solve') void this.answer(message);
    else this.graph = typeof message.source === 'string' ? analyse(message.source).graph : message.source;
  }

  private async answer(request: SolveRequest): Promise<void> {
    try {
      const result = await this.solve(request);
      if (!request.isResumable || !this.solver?.canGoOn) this.dropSolver();
      this.post({ kind: this.solver ? 'suspended' : 'done', result });
    } catch (error) {
      this.solver = null;
      this.post({ kind: 'failed', message: error instanceof Error ? error.message : String(error) });
    }
  }

  private solve({ query, options, wants, resumes, reportsAll = false }: SolveRequest): Promise<Result> {
    [this.wants, this.isStopped] = [wants, false];
    if (!resumes) this.dropSolver();
    limitHighs(options.memoryBytes ?? DEFAULT_MEMORY_BYTES);
    this.solver ??= new Solver(this.graph, query, options, () => this.wants);
    const progress = new Progress((result) => this.post({ kind: 'progress', result }), reportsAll);
    const shouldStop = (): boolean => {
      progress.sendIfDue();
      return this.isStopped;
    };
    return this.solver.run(options, { onProgress: (result) => progress.add(result), shouldStop, pause: this.pause });
  }

  private dropSolver(): void {
    this.solver?.end();
    this.solver = null;
  }
}

/** Sends the first report and the first journey at once, and then the latest a few times a second. */
class Progress {
  private unsent: Result | null = null;
  private dueAt = 0;
  private hasJourney = false;

  constructor(
    private readonly send: (result: Result) => void,
    private readonly sendsAll: boolean,
  ) {}

  add(result: Result): void {
    // The search for the reason why there is no journey takes long, and a stop meanwhile must not lose the proof.
    const isUrgent = result.status === 'infeasible' || (!this.hasJourney && result.status === 'feasible');
    if (this.sendsAll || isUrgent) this.dueAt = 0;
    this.hasJourney = result.value !== null;
    this.unsent = result;
    this.sendIfDue();
  }

  sendIfDue(): void {
    const { unsent } = this;
    if (!unsent || performance.now() < this.dueAt) return;
    this.send(unsent);
    // A long journey is costly to copy, and is sent less often.
    const moves = unsent.journeys.reduce((sum, journey) => sum + journey.steps.length, 0);
    this.dueAt = performance.now() + PROGRESS_INTERVAL_MS + moves / 40;
    this.unsent = null;
  }
}
