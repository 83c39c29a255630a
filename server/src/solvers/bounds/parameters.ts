/** The tuning numbers of the bounds. They can make a bound weaker or slower, and never false. */

export const EXPANSION = {
  /** With this many steps to an average hop, finer clocks add next to nothing to the bound. */
  finestStepsPerHop: 60,
  /** With fewer, rounding takes more from the bound than the bound is worth. */
  coarsestStepsPerHop: 4,
};

export const MULTIPLIERS = {
  /** The most steps of L-BFGS for a new network, and how many it remembers. */
  tuningSteps: 30,
  history: 12,
  /** What the first step multiplies the slope by. */
  firstScale: 0.3,
  /** Higher multipliers make the smoothed dual more like the true one, and slower to tune. */
  mean: 12,
  /** Their sum must fit in an exponent. */
  largestSum: 1000,
  /** Tuning ends after two steps that gain less. */
  leastGain: 0.015,
  /** No multiplier moves by more in one step. */
  longestStep: 2,
  /** Nodes that carry a smaller share of the paths are skipped. */
  negligibleShare: 1e-7,
};

export const NG_ROUTES = {
  /** The paths that are sampled to find the repeats. */
  samples: 200,
  /** What each refinement adds. */
  newNeighboursPerStop: 1.5,
};

export const OBSTACLES = {
  /** Pairs are looked at among this many stops, at one foremost search each. */
  mostPaired: 500,
};

export const PERIODIC = {
  /** The largest graph of phases, and what an arc takes with its share of the cuts. */
  mostArcs: 500_000,
  bytesPerArc: 250,
  /** The iterations of the first round, and how many times as many each next one has. */
  firstIterations: 60,
  growth: 1.15,
  /** The dual steps' length over the primal ones', in mean arcs. */
  balance: 2.5,
};

export const PERIODIC_CUTS = {
  /** A cut is added if the flow into it is this much short of 1, and dropped if it has no price and this much to spare. */
  leastViolation: 0.05,
  slack: 0.2,
  /** The search for cuts ignores less flow than this. */
  negligible: 0.01,
  /** It looks among so many nodes around a target, and twice as many after a round that adds few cuts. */
  firstReach: 30,
  fewPerTarget: 0.05,
  /** The arcs of all the cuts, for each arc that there is room for. */
  entriesPerArc: 10,
};

export const PERIODIC_ROUNDS = {
  /** Where the layered search is likely to prove the optimum, the others may first do this much work. */
  patienceForProof: 1e8,
  /** Its share of the work, by the chance of that proof. */
  share: { likely: 10, unlikely: 1 },
  /** It ends when so many rounds have closed less than this share of the gap. */
  patience: 4,
  leastGain: 0.005,
};
