/** The numbers that tune the search on timetables. None of them can make a result wrong. */

/** What the parts of a network take, with the tables of a bound on it. */
export const BYTES = { node: 100, arc: 20, transition: 1500, stopAndLink: 12 } as const;
/** The share of the memory that a network may take. */
export const NETWORK_SHARE = 0.8;
/** Times and walks within this keep every sum exact. */
export const LONGEST_TIME: number = 2 ** 30;
/** A timetable without an end is written out for at most this many departures on each edge, in search of a first cover. */
export const MOST_DEPARTURES_PER_EDGE = 400;
/** Scheduled edges are taken for a timetable from this many vertices on, with at most this many edges for each. */
export const PLAIN_TIMETABLE = { fewestVertices: 30, mostEdgesPerVertex: 3 } as const;

/** The ways on foot that are listed. Each one multiplies the arcs where it begins. */
export const FOOTPATHS = {
  /** Enough for five stops that are all joined to each other. */
  perVertex: 48,
  /** A small timetable may have this many over its size: its connections, or so many for each vertex. */
  ofSmallTimetables: 100_000,
  connectionsPerVertex: 30,
} as const;
/** Arcs lead straight to the departures from a vertex with at most this many footpaths, and at a vertex with at most this many links. */
export const PLATFORM = { directFootpaths: 4, hubLinks: 16 } as const;
/** The nodes that one cycle of moves without duration may be written out as. */
export const MOST_NODES_OF_A_CYCLE = 2000;

/** A cut is added if the smoothed dual's flow falls short of its demand by this much. */
export const LEAST_VIOLATION = 0.05;
/** A cut without a multiplier is dropped if the flow exceeds its demand by this much. */
export const SLACK_CUT = 0.1;
/** Less flow than this is ignored in the search for cuts. */
export const NEGLIGIBLE_FLOW = 1e-5;
/** The turns from a link share this extra capacity, so that of equally violated cuts the one with the fewest turns is found (Koch and Martin, 1998). */
export const CREEP = 5e-3;
/** The entry cuts that one round adds around one stop. */
export const MOST_NESTED_CUTS = 3;
export const MOST_CUTS_PER_STOP = 8;

/** The dual ascent. A high temperature converges quickly, and a low one is accurate. */
export const ASCENT = {
  /** The first is this share of the typical wait or of the bound, whichever is more. */
  ofWait: 0.25,
  ofBound: 0.0008,
  /** As shares of that: where a new branch begins, from its parent's multipliers, and where tuning ends. */
  branchTemperature: 0.55,
  lastTemperature: 0.3,
  /** The factor after a round that gains fewer temperatures than `settled`. */
  cooling: 0.7,
  settled: 3,
  /** A round has overshot if it loses this many temperatures of the bound. Then this is the factor, at most so many times. */
  overshoot: 5,
  heating: 2.5,
  mostRetries: 6,
  /** Of L-BFGS, between two searches for cuts. */
  iterations: 50,
  scaling: 0.95,
  /** An arc is left out of a round if the best path through it is this many temperatures worse than the best of all. */
  reach: 60,
  arcReach: 12,
} as const;

/** L-BFGS on the multipliers, which count in temperatures. See `LbfgsParameters`. */
export const DESCENT = {
  history: 30,
  firstScale: 0.05,
  longestStep: 0.3,
  /** A multiplier below this stays where it is, unless the slope lifts it. */
  nearZero: 1e-3,
  /** It ends when a whole step promises less. */
  leastPromise: 1e-4,
  /** The share to try of a step that the floor at 0 has turned uphill. */
  retreat: 0.3,
} as const;

/** The length of a window of starts as a share of the bound, and the work after which tuning goes on in such windows. */
export const WINDOWS = { share: 0.1, afterWork: 6e8 } as const;

export const PROOF = {
  firstWidth: 256,
  widthGrowth: 4,
  /** A branch is split once a pass costs this many times its tuning. */
  patience: 0.3,
  /** The windows that it is split into. */
  parts: 3,
} as const;

export const BEAM = {
  firstWidth: 48,
  widthGrowth: 3,
  mostWindows: 16,
  /** A window gets multipliers of its own after this many beams. */
  tunedLevel: 2,
  /** Each beam that a window has had counts against it like this share of its best duration. */
  levelCost: 0.05,
  /** A beam looks for covers up to this share past the best, so that its window can be judged. */
  slack: 0.1,
  /** While the whole day's multipliers are tuned, a beam this wide runs after every so many rounds. */
  earlyWidth: 32,
  earlyRounds: 4,
  /** The factor on the multipliers of a beam that favours visits over time. */
  eagerness: 1.5,
} as const;

export const REWORK = {
  /** Its work for each unit of the beams'. */
  share: 2,
  mostCovers: 40,
  /** Each try that fails counts against a cover like this share of its duration, and widens its next beam. */
  failureCost: 0.002,
  firstWidth: 200,
  widthForEachFailure: 20,
  /** As shares of a cover: the most that is set free, and how far the rest may move in time. */
  mostFree: 0.9,
  leeway: 0.07,
  /** The factor on the share that is set free, after a try that rules out a better cover. */
  adaptation: 1.05,
  /** How often the free part lies between the ends. */
  innerChance: 0.15,
} as const;

/** The most that a partial cover's bound is taken to rise for each step that it has lasted. */
export const MOST_DRIFT = 0.15;
/** How many labels are tried as dominators, in each of the two ways. */
export const MOST_RIVALS = 12;
/** The share of the rest of the memory that labels may take. Their arrays grow by doubling. */
export const LABEL_SHARE = 0.25;
/** A pass gives up freeing labels once more than this share of their memory is still needed. */
export const MOST_SURVIVORS = 0.75;

export const PROGRAMME = {
  /** The pivots between two checks for Stop, times the size of the programme. */
  slice: 1e6,
  /** A cut is dropped if the flow exceeds its demand by this much. */
  slack: 0.3,
  /** It ends when its value has risen by less than this share in so many rounds. */
  leastGain: 0.003,
  rounds: 3,
  /** Of the walks to a platform from each link, only the quickest are columns. */
  walks: 4,
} as const;
