/**
 * Local search for covers on timetables, and for rounds with tasks or corridors. It proves nothing.
 *
 * A tour is an order of the goals, ridden by quickest hops (see `Traveller`). The search goes in rounds, each longer than
 * the last. A round finds new shapes on estimated times, rides each from many start times, and races the best: they are
 * annealed side by side, and drop out as the heat falls. The winner then races earlier champions and the incumbent.
 * Setting up costs two shortest-path searches for each goal, and memory for each pair of goals.
 */
import type { Journey } from '../../graph/journey';
import type { Steps } from '../core/budget';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { betterOf, type Tour } from './annealer';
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
    run.share = RACES.leadingShare;
    let legsWanted = RACES.legsForEachGoal * goalCount;
    let races: Races | null = null;
    for (let work: number = RACES.firstWork; ; work = Math.min(RACES.growth * work, RACES.mostWork)) {
      if (!races) {
        const space = yield* tourSpace(run, legsWanted);
        if (!space) return;
        races = new Races(space, run);
      }
      yield* races.round(work * goalCount);
      if (!races.hasTour && races.space.canGrow) legsWanted *= 4;
      const hasChosenStart = run.problem.has('freeStart') && run.problem.has('return');
      if (hasChosenStart || (!races.hasTour && races.space.canGrow)) races = null;
    }
  },
};

interface Shape {
  readonly waypoints: Int32Array;
  readonly estimate: number;
}

const byCost = (a: Tour, b: Tour): number => a.cost - b.cost;

class Races {
  /** The best tours of earlier races, and the shape with the least estimate. */
  private champions: Tour[] = [];
  private bestShape: Shape | null = null;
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

  /** New tours race apart from the champions, who would put them out before they had cooled. */
  *round(work: number): Steps {
    const fresh = yield* this.newTours(RACES.roughPart * work);
    const winner = yield* this.race(fresh, (1 - RACES.roughPart - RACES.championsPart) * work);
    const entered = [...this.champions, winner, ...this.othersTour()].sort(byCost).slice(0, RACES.champions);
    const best = yield* this.race(entered, RACES.championsPart * work);
    this.champions = [
      best,
      ...entered.filter(({ start }) => Math.abs(start - best.start) > RACES.sameStart * this.unit),
    ];
  }

  /** Returns the best tour that it came by. */
  private *race(entered: readonly Tour[], work: number): Steps<Tour> {
    const { annealer } = this.space;
    const { heat, cold } = ANNEALING;
    let field = entered;
    let winner = entered.reduce(betterOf);
    for (let stage = 0; stage < RACES.stages; stage++) {
      const left = 1 - (stage + 1) / RACES.stages;
      const annealed: Tour[] = [];
      for (const tour of field) {
        const [last, best] = yield* annealer.anneal(
          tour,
          work / RACES.stages / field.length,
          this.unit * (cold + (heat - cold) * left),
          this.unit,
        );
        annealed.push(last);
        winner = betterOf(winner, best);
        this.offer(best);
        this.run.share = this.run.incumbent.foundBy === tourSearch.name ? RACES.leadingShare : 1;
      }
      this.raiseFines(annealed.sort(byCost)[0]);
      field = annealed.slice(0, Math.ceil(entered.length * left ** 3));
    }
    return winner;
  }

  private *newTours(work: number): Steps<Tour[]> {
    const { space, run } = this;
    const { order, timed, annealer, waypoints } = space;
    const goalCount = waypoints.goals.count;
    const shapes: Shape[] = [];
    for (let tried = 0; tried < RACES.shapesTried; tried++) {
      if (tried % 2 === 1 && this.bestShape) order.set(this.bestShape.waypoints);
      else orderByNearest(space, run);
      yield* annealer.rough(work / RACES.shapesTried, goalCount, this.unit || order.estimate / goalCount);
      const shape = { waypoints: order.waypoints.slice(), estimate: order.estimate };
      shapes.push(shape);
      if (shape.estimate >= (this.bestShape?.estimate ?? Infinity)) continue;
      const isFirst = !this.bestShape;
      this.bestShape = shape;
      this.unit = Math.max(0.5, shape.estimate / goalCount);
      if (isFirst) timed.fines.fill(ANNEALING.fine * this.unit);
    }
    const tours: Tour[] = [];
    for (const shape of shapes.sort((a, b) => a.estimate - b.estimate).slice(0, RACES.shapes)) {
      const ridden = yield* toursOfShape(space, run, shape.waypoints);
      this.offer(ridden.reduce(betterOf));
      tours.push(...ridden.sort(byCost).slice(0, RACES.field / RACES.shapes));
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

  private offer({ waypoints, start, value, isRideable }: Tour): void {
    const { space, run } = this;
    if (!isRideable || value + (run.problem.objective === 'end' ? space.legs.origin : 0) > run.incumbent.cutoff) return;
    space.annealer.ride(waypoints, start);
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
