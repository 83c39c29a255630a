export const ROUND = {
  /** Beyond this, no pass over all pairs of stops fits in one turn. */
  mostNodes: 1000,
  /** In all the tables with a cell for each pair. */
  bytesPerPair: 130,
  /** Of one edge's arrival function. Later steps ask its schedules each time. */
  mostPieces: 256,
  /** Windows can creep by a step a pass for ever. */
  mostTighteningPasses: 8,
};

export const SEARCH = {
  firstWidth: 4,
  widening: 4,
  /** How many times more work the likelier direction gets. */
  lean: 4,
  /** The bisection of deadlines ends after this many beams that prove nothing. */
  mostMisses: 3,
  /** Beams get this much work for each pair of nodes, and then a part of what prices get. */
  workBeforePrices: 1000,
  beamsPerPrices: 0.5,
  /** A beam that cuts no more than this part of its layers is nearly exact. */
  fewCuts: 0.35,
  beamsPerPricesWhenNear: 1.5,
  /** A spell of pricing lasts at least this part of all before it. */
  priceGrowth: 0.5,
  widthBesidePrices: 32,
  /** Parts of the memory that the pairs leave. The rest is for travel times. */
  beamMemory: 0.55,
  priceMemory: 0.3,
};

/** Amounts of time or prize are in mean hops. */
export const PRICES = {
  firstNeighbours: 6,
  mostNeighbours: 12,
  /** The length of the cycles that are forbidden grows by this much each time that the prices settle. */
  cycleGrowth: 4,
  /** The arcs into and out of each stop on which prices are tried, and how often the others are looked at. */
  shortlist: 8,
  passesPerCheck: 4,
  /** See `Blur`. */
  blur: { least: 0.1, most: 1, lag: 0.7 },
  /** The first prices make up this part of the gap between the cheapest arcs and the best tour. */
  firstFill: 0.6,
  walksFromPass: 24,
  mostWalks: 300,
  mostWeightShifts: 300,
  firstStride: 0.3,
  /** Prices have settled when they promise less than this for each stop. */
  tolerance: 0.01,
};

export const ANNEALING = {
  /** The exact search settles most rounds within this work. */
  delayPerPair: 700,
  mostDelay: 2e7,
  /** It gets a full share of the work from this many stops on. */
  stopsForFullShare: 200,
  neighbours: 8,
  /** A cooling has this many stages, each of so many moves for each stop at first, and more each time. */
  stages: 30,
  firstMovesPerStop: 4,
  lengthening: 1.07,
  /** In mean hops, in turn. */
  firstTemperatures: [0.7, 2, 6],
  cooling: 0.86,
  /** What a step of travel and a step of lateness cost, against a step at the end. The second adapts. */
  travelWeight: 0.2,
  leastPenalty: 0.6,
  mostPenalty: 50,
  penaltyGrowth: 1.3,
  /** In mean hops: how wrong typical travel times may be about a move, and the lateness for a hop that cannot be made. */
  doubt: 0.3,
  missingHop: 4,
};

export const TRAVEL_AND_WORK = {
  /** It may load HiGHS, which small rounds need not wait for. */
  delay: 1e7,
  share: 0.5,
};
