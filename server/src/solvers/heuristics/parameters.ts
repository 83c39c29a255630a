/** The tuning numbers of local search. It proves nothing, so none of them can make a result wrong. */

/** The prize of an ordinary target. Prizes are whole numbers, so that a beam can rank by counting. */
export const UNIT = 256;

export const LOCAL_SEARCH = {
  /** With more targets, even greedy takes long enough for a quicker first journey to be worth having. */
  manyTargets: 3000,
  /** With few stops, the other strategies may do this much work between its first journey and its next try. */
  patienceForProof: 5e5,
  /** Of the memory budget. */
  memoryShare: { crossings: 1 / 16, isolation: 1 / 16, beam: 1 / 2, hops: 1 / 4, tours: 1 / 8 },
};

export const SUBTREES = {
  /** Siblings are ordered exactly in groups of this many, the deepest last. */
  group: 9,
  longestPeriod: 64,
};

export const PORTFOLIO = {
  /** The shortest and the longest round, in milliseconds, and how much longer each is than the last. */
  leastEffort: 0.5,
  mostEffort: 60_000,
  growth: 2.5,
  /** No method gets less than this for each unit that the most successful gets. */
  leastWeight: 0.06,
  /** A method this far behind the best gets half as much. */
  halvingGap: 0.02,
  /** A method that starts from the best solution counts as `idleGap` behind it, unless it gains; `fullGain` makes up for all. */
  idleGap: 0.05,
  fullGain: 0.005,
};

export const BEAM = {
  /** Crossings handled in a millisecond, and between two pauses. */
  workPerMs: 8000,
  workPerPiece: 2000,
  /** A label this far behind the best is dropped, whatever the width. A power of two. */
  scoreSpan: 1 << 15,
};

/** For the isolation penalty. See `Passages`. */
export const PASSAGES = {
  mostNeighbours: 12,
  detourShare: 0.15,
  inherentWeight: 2,
  /** The steps at which each edge is tried. A period up to this long is told apart by phase. */
  samples: 32,
  /** A crossing is e times less easy for each such share of the usual time from one target to the next. */
  softness: 0.5,
};

export const CONSTRUCTION = {
  /** The most crossings in one batch, which is handled without a pause. */
  largestBatch: 300_000,
  narrowest: 4,
  /** This share of an attempt goes into about this many narrow beams, each of which moves a prize this far. */
  learningShare: 0.4,
  learningBeams: 12,
  learningRate: 0.1,
  /** In ordinary prizes: the most that a slow target is worth, and what a missed one is. */
  mostWorth: 20,
  missedWorth: 10,
  /** Each beam draws the weight of the isolation penalty, in 16ths, from this range. */
  isolationWeight: { least: 6, range: 14 },
};

export const LARGE_NEIGHBOURHOOD = {
  /** After each segment, a missed target gains this much worth, and every target loses this share of its gains. */
  raise: 0.1,
  fade: 0.002,
  /** The shortest segment, in edges, where labels are ranked by vertex and where overall. Longer ones are rarer. */
  shortSegment: 6,
  longSegment: 25,
  /** The most labels at a vertex, and the usual width of a beam. */
  mostPerVertex: 3,
  width: 100,
  /** The share of segments that lie near a missed target. */
  nearMissed: 0.7,
};

export const ANNEALING = {
  /** Look-ups in a millisecond, and between two pauses. */
  workPerMs: 20_000,
  workPerPiece: 4000,
  /** Temperatures, in mean hops: the range that a run starts in, where the first does, and the most that one ends at. */
  coolest: 0.05,
  hottest: 0.5,
  firstHeat: 0.2,
  cold: 0.12,
  /** Waiting may absorb part of a delay, so a move that looks too slow by up to this many hops is still measured. */
  grace: 2.5,
  /** How much more an agent's time counts past the record than on average, and how much less before it. */
  lateness: 0.5,
  /** A move that takes more work to measure is dropped, so that the search can always stop soon. */
  mostWorkPerMove: 200_000,
};

export const MOVES = {
  /** The share of moves that start at the end of a tour of up to 500 stops. They need one new hop fewer. */
  atEnd: 0.2,
  /** How many of a stop's nearest may follow it. */
  candidates: 12,
  /** The shares of pieces that are a few stops long, and that run to the end of their tour. */
  short: 0.25,
  tail: 0.05,
  /** The most stops that are reversed in place where times are not symmetric. */
  longestTurn: 8,
  /** Moves start within this many positions for a while. */
  focus: 256,
};

export const HOP_TIMES = {
  /** The length of a stop's list of its nearest. */
  near: 24,
  /** The share of all work that may go into searches for hops that are only guesses. */
  guessShare: 0.2,
  /** Whole rows are kept up to this many hops over all phases, or this many stops where there is no period. */
  mostHops: 1 << 21,
  mostStops: 512,
};
