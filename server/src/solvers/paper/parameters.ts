/** The limits and tuning numbers of the paper's algorithms. None of them can change a proved result. */

export const HELD_KARP = {
  /** The table for one more would not fit the default memory. */
  mostWaypoints: 23,
  /** For three agents or more, whose division takes O(3^k). */
  mostWaypointsForThree: 19,
  /** With less room, travel times would be worked out again and again. */
  leastCacheBytes: 2 ** 16,
};

export const ALMOST_TREE = {
  /** Past any of these it does not apply. The work is that of some minutes. */
  mostLeaves: 24,
  mostExtraEdges: 8,
  mostLayouts: 1000,
  mostWork: 1e11,
  workPerTable: 10_000,
  /** The crossing times that a contracted path remembers at each level. */
  mostRemembered: 2 ** 14,
};

export const SPIDER = {
  mostPeriod: 32,
  /** The simplex method cannot be interrupted, so it runs for this many pivots at a time. */
  pivotsBetweenChecks: 300,
  /** For `uniform-spider`, whose table of pairs then takes 12 MB. */
  mostUniformArms: 10_000,
};

export const SPANNING_WALK = {
  /** How many edges the agent watches at once. Watching them all would take quadratic time on a star. */
  watched: 16,
};

/** When a special case is chosen before the general search. */
export const CHOICE = {
  /** In steps of a dynamic programme: some milliseconds, some tens of them, and a few seconds. */
  instantWork: 3e6,
  quickWork: 2e7,
  affordableWork: 1.5e9,
  affordableBytes: 2 ** 28,
  /** Up to this many vertices the search is quick to prove the optimum. */
  searchProves: 40,
  /** Up to this period a spider's proof is quick. */
  mostQuickPeriod: 12,
};
