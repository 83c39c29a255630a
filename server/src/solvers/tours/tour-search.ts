/**
 * Local search for covers on timetables, and for rounds with tasks or corridors. It proves nothing.
 *
 * A tour is an order of the goals, ridden by quickest hops (see `Traveller`). The search is a series of races, each longer
 * than the last. A race finds new shapes on estimated times, rides each from many start times, and anneals the best of
 * them beside the champions of earlier races and the incumbent. As the heat falls, the worse tours drop out.
 * Setting up costs two shortest-path searches for each goal, and memory for each pair of goals.
 */
import type { Journey } from '../../graph/journey';
import type { Steps } from '../core/budget';
import type { Strategy, StrategyRun } from '../frame/strategy';
import type { Tour } from './annealer';
import { orderByNearest, tourOf, toursOfShape } from './first-tours';
import { ANNEALING, RACES } from './parameters';
import { tourSpace, type TourSpace } from './tour-space';

export const tourSearch: Strategy = {
  name: 'tour annealing',
  finds: 'journeys',
  supports: [
    'runs',
    'walks',
    'tasks',
    'team',
    'freeStart',
    'return',
    'fastest',
    'on',
    'ends',
    'startTimes',
    'corridors',
  ],
  *run(run) {
    const goalCount = run.problem.stops.length + (run.query.corridors?.length ?? 0);
    if (goalCount === 0) return;
    let legsWanted = RACES.legsForEachGoal * goalCount;
    let races: Races | null = null;
    for (let work: number = RACES.firstWork; ; work = Math.min(RACES.growth * work, RACES.mostWork)) {
      if (!races) {
        const space = yield* tourSpace(run, legsWanted);
        if (!space) return;
        races = new Races(space, run);
      }
      yield* races.race(work * goalCount);
      if (!races.hasTour && races.space.canGrow) legsWanted *= 4;
      const hasChosenStart = run.problem.has('freeStart') && run.problem.has('return');
      if (hasChosenStart || (!races.hasTour && races.space.canGrow)) races = null;
    }
  },
};

const byCost = (a: Tour, b: Tour): number => a.cost - b.cost;

class Races {
  private champions: Tour[] = [];
  private lastSeen: readonly Journey[] | null = null;
  /** The scale of heats and fines: the mean estimate from one goal to the next. */
  private unit = 0;

  constructor(
    readonly space: TourSpace,
    private readonly run: StrategyRun,
  ) {}

  get hasTour(): boolean {
    return this.champions.some(({ isRideable }) => isRideable);
  }

  *race(work: number): Steps {
    const { annealer } = this.space;
    let field = [...(yield* this.newTours(RACES.roughPart * work)), ...this.champions];
    const stageWork = ((1 - RACES.roughPart) * work) / RACES.stages;
    const heatAt = (stage: number): number =>
      ANNEALING.cold + (ANNEALING.heat - ANNEALING.cold) * (1 - stage / RACES.stages) ** 2;
    const entered = field.length;
    for (let stage = 0; stage < RACES.stages; stage++) {
      field.push(...this.othersTour());
      const annealed: Tour[] = [];
      for (const tour of field) {
        const [last, best] = yield* annealer.anneal(
          tour,
          stageWork / field.length,
          this.unit * heatAt(stage + 0.5),
          this.unit,
        );
        annealed.push(last);
        this.enter(best);
      }
      annealed.sort(byCost);
      this.raiseFines(annealed[0]);
      field = annealed.slice(0, Math.ceil(entered * (1 - (stage + 1) / RACES.stages) ** 3));
    }
  }

  private *newTours(work: number): Steps<Tour[]> {
    const { space, run } = this;
    const { order, timed, annealer, waypoints } = space;
    const goalCount = waypoints.goals.count;
    const tours: Tour[] = [];
    for (let shape = 0; shape < RACES.shapes; shape++) {
      orderByNearest(space, run);
      yield* annealer.rough(work / RACES.shapes, goalCount, this.unit || order.estimate / goalCount);
      if (this.unit === 0) timed.fines.fill(ANNEALING.fine * Math.max(1, order.estimate / goalCount));
      this.unit = Math.max(0.5, order.estimate / goalCount);
      const best = (yield* toursOfShape(space, run)).sort(byCost);
      this.enter(best.find(({ isRideable }) => isRideable) ?? best[0]);
      tours.push(...best.slice(0, RACES.field / RACES.shapes));
    }
    return tours;
  }

  /** What another strategy or an earlier run has found since the last look. */
  private othersTour(): Tour[] {
    const { journeys } = this.run.incumbent;
    if (!journeys || journeys === this.lastSeen) return [];
    this.lastSeen = journeys;
    return [tourOf(this.space, this.run, journeys)];
  }

  private enter(tour: Tour): void {
    const { space, run } = this;
    if (!tour.isRideable) return;
    if (tour.cost < (this.champions.at(0)?.cost ?? Infinity)) this.champions = [tour];
    if (tour.value + (run.problem.objective === 'end' ? space.legs.origin : 0) > run.incumbent.cutoff) return;
    space.annealer.ride(tour.waypoints, tour.start);
    if (run.offer(space.timed.journeys())) this.lastSeen = run.incumbent.journeys;
  }

  /** A goal that the best tour misses becomes dearer to miss. */
  private raiseFines({ waypoints, start, isRideable }: Tour): void {
    const { timed, annealer } = this.space;
    if (isRideable) return;
    annealer.ride(waypoints, start);
    waypoints.forEach((waypoint, place) => {
      if (timed.isMissed(place))
        timed.fines[waypoint] = Math.min(2 ** 29, ANNEALING.fineGrowth * timed.fines[waypoint]);
    });
  }
}
