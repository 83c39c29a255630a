/** The tuning numbers of the layered search. They divide effort and memory, and none can change a proved result. */

/** Of the memory budget. */
export const MEMORY_SHARE = { layers: 1 / 2, network: 1 / 4, filter: 1 / 8, travelTimes: 1 / 8 };

/** A good cover makes every table smaller, so past `leastStops` the others have a head start, which is longest at 200 stops. */
export const HEAD_START = { leastStops: 20, workPerPair: 1000, mostWork: 4e7 };

export const PROVER = {
  /** Its share of the work, by the chance of a proof. */
  share: { good: 10, poor: 0.67, none: 0.125 },
  /** Past this many stops, a search without a network seldom ends. */
  manyStops: 30,
  /** The first attempt at a relaxation may cost about this much work. */
  firstEffort: 3e7,
  firstRefinements: 2,
  /** The width of the first beam, and how much wider each is than the last. */
  firstWidth: 16,
  widening: 4,
  /** A widening is skipped if the proof seems fewer than this many away. */
  wideningsToProof: 1.3,
  /** Narrower beams take no time to speak of, so the lower bound can wait for them. */
  firstRefutationWidth: 1000,
  /** The lower bound rises by at least one part in this many, and each such rise takes layers this much wider. */
  boundSteps: 150,
  growthPerStep: 2.5,
  /** A gap of this many average hops is near: it may be closed from below, and so is given layers this much wider. */
  nearGapHops: 5.5,
  nearWidening: 16,
};

export const LATE_REFINEMENT = {
  /** A refinement just before a search is worth a try once searches cost this much for each arc. */
  workPerArc: 250,
  mostRounds: 4,
  /** One that makes the network grow by more is dropped. */
  largestGrowth: 1.4,
};

export const DUAL_FILTER = {
  tuningSteps: 4,
  layersPerTuning: 2,
  /** A layer pays for one cluster with this many states for each arc: tuning then costs as much as filtering. */
  statesPerArc: 0.015,
  mostClusters: 64,
  samplesPerCluster: 60,
  /** A layer holds this many times the width until it has been filtered. */
  room: 2,
};

export const PRIMAL_BEAM = {
  /** Its work for each unit of other work, by the gap that is left. */
  share: { near: 0.15, far: 1 },
  firstWidth: 100,
  widening: 1.7,
  /** Grids need a heavy isolation penalty and dense graphs a light one, so the beams take these weights in turn. */
  isolationWeights: [1.5, 0.8, 2.4],
  /** See `Passages`. */
  passages: { mostNeighbours: 8, detourShare: 0.02, inherentWeight: 1 },
};

export const SUBSET_BOUND = {
  mostStops: 10,
  /** The subset stops growing once this much work has gone into it. */
  enoughWork: 2e7,
};
