import type { Journey } from '../../graph/journey';
import { raiseEnd } from '../core/deadline';
import { unlessInvalid } from '../core/walks';
import type { StrategyRun } from '../frame/strategy';
import type { JourneyBuilder } from './journey-builder';
import type { Scale } from './normalise';
import { REPORT_WORK_PER_STEP, REPORTING_SHARE } from './parameters';
import { longestRoute, type Places, type Routes } from './places';

/** Where a search gets its upper bound, and leaves what it finds. Lengths are those of the longest route. */
export interface RouteIncumbent {
  /** Only routes shorter than this are of use. */
  readonly cutoff: number;
  offer(routes: Routes): void;
  /** Routes from elsewhere that came since the last call. */
  takeOffer(): Routes | null;
  /** No routes are shorter than both this and `cutoff`. */
  raise(bound: number): void;
}

/** Turns what a search of the places finds into the run's journeys and, if `isRelaxation`, into its bound. */
export class RunIncumbent implements RouteIncumbent {
  private best = Infinity;
  private bound = 0;
  private unreported: Routes | null = null;
  private dueAt = 0;
  /** The run's journeys when they were last looked at. */
  private seen: readonly Journey[] | null = null;

  /**
   * A route of length 0 ends at step `origin`. `isRelaxation`: no journey that is worth finding gets from one place to
   * another in less than their distance.
   */
  constructor(
    private readonly run: StrategyRun,
    private readonly places: Places,
    private readonly scale: Scale & { readonly origin: number },
    private readonly builder: JourneyBuilder,
    private readonly isRelaxation: boolean,
  ) {}

  get cutoff(): number {
    const { origin, unit, endless } = this.scale;
    if (!this.isRelaxation) return this.best;
    return Math.min(this.best, endless, Math.floor((this.run.incumbent.cutoff - origin) / unit) + 1);
  }

  get isSolved(): boolean {
    return this.bound >= this.cutoff;
  }

  offer(routes: Routes): void {
    const length = longestRoute(this.places, routes);
    if (length >= this.best) return;
    this.best = length;
    this.unreported = routes;
    this.reportIfDue();
  }

  takeOffer(): Routes | null {
    const { journeys } = this.run.incumbent;
    if (!journeys || journeys === this.seen) return null;
    this.seen = journeys;
    const routes = this.builder.routesOf(journeys);
    this.offer(routes);
    return routes;
  }

  raise(bound: number): void {
    const { run } = this;
    const { origin, unit, endless } = this.scale;
    this.bound = Math.max(this.bound, Math.min(bound, this.cutoff));
    if (!this.isRelaxation) return;
    const end = Math.min(this.bound >= endless ? Infinity : origin + unit * this.bound, run.incumbent.cutoff + 1);
    const limit = end > run.query.by ? `by step ${run.query.by}` : 'within the lifetime';
    raiseEnd(run, end, this.bound >= endless ? undefined : `Even with no waiting, no cover ends ${limit}.`);
  }

  reportIfDue(): void {
    if (this.run.budget.work >= this.dueAt) this.report();
  }

  /** Makes journeys of the best routes, if that is still to do. */
  report(): void {
    const { run, unreported } = this;
    if (!unreported) return;
    const journeys = this.builder.journeysOf(unreported);
    this.unreported = null;
    // A route may leave out a corridor.
    const isBetter = journeys && (run.query.corridors ? unlessInvalid(() => run.offer(journeys)) : run.offer(journeys));
    if (isBetter) this.seen = run.incumbent.journeys;
    const work =
      REPORT_WORK_PER_STEP * (journeys?.reduce((sum, { steps }) => sum + steps.length, 0) ?? this.places.size);
    run.budget.spend(work);
    this.dueAt = run.budget.work + work / REPORTING_SHARE;
  }
}
