export const HOPS = {
  /** The most legs that are boarded on one track from one arrival, and the most that are looked at where lines have rules. */
  mostBoardings: 5,
  mostRuledBoardings: 16,
  /** The most arrivals at a vertex with rules that one search changes from. */
  mostRuled: 6,
  /** The most vehicles behind a ride that may stand in for it. */
  mostFollowers: 2,
  /** A larger table misses the processor's caches more than it saves. */
  mostRemembered: 2 ** 22,
} as const;

export const ESTIMATES = {
  /** The part of the headway that boarding costs. It is below a half, since a tour is timed to meet its vehicles. */
  headwayWaited: 0.4,
  /** Where there is no way, the estimate is this many of the longest arcs, times the root of the number of waypoints. */
  noWay: 4,
} as const;

export const PROPOSALS = {
  nearest: 16,
  mostCuts: 5,
  tries: 10,
  lineCuts: 0.02,
  farJoins: 0.3,
} as const;

export const TIMING = {
  finePerStep: 0.5,
  meanWeight: 0.3,
} as const;

export const ANNEALING = {
  roughHeat: 1,
  roughCold: 0.1,
  heat: 0.4,
  cold: 0.1,
  estimateWeight: 0.4,
  luck: 2,
  lag: 2,
  fine: 3,
  fineGrowth: 1.5,
  shifts: 0.002,
  moved: 0.3,
} as const;

export const RACES = {
  /** The legs that are written out at first: enough for several days of a metro. */
  legsForEachGoal: 2000,
  /** The work of the first race for each waypoint, by how much each race is longer than the last, and the most. */
  firstWork: 4e5,
  growth: 2,
  mostWork: 4e6,
  /** The part of a race that goes into new shapes, how many there are, and at how many start times each is ridden. */
  roughPart: 0.2,
  shapesTried: 8,
  shapes: 4,
  starts: 48,
  /** The tours at the start of a race, and the stages in which it cools and they drop out. */
  field: 8,
  stages: 8,
  /** The part of a round that is the champions', how many there are, and within how many units two starts are the same tour's. */
  championsPart: 0.3,
  champions: 3,
  sameStart: 4,
  /** Its part of the work at first, and while the best tour is its own. In a dense mesh, beams soon take the lead. */
  leadingShare: 3,
} as const;

export const REROUTING = {
  /** The work that the others get first, and the calls below which a stop makes it worth going on if they have a tour. */
  patience: 2e8,
  rareCalls: 60,
  /** How quickly its share falls while it gains nothing. */
  decay: 30,
  /** What the rarest stop is worth above the commonest, what the missed stops gain between them, and the weight at which all are halved. */
  firstWeight: 10,
  step: 2,
  mostWeight: 500,
  /** The longest stretch, as a part of the journey, and by how much a prize is raised at random. */
  longest: 0.4,
  noise: 0.3,
  /** How often a stretch is laid around a chance to visit a missed stop. */
  aimed: 0.5,
} as const;
