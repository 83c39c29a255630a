/** The tuning numbers of the shared core. None of them can change a proved result. */

export const STOPS = {
  /** Up to this many, a plain search is over before a relaxation could be made. */
  few: 12,
  /** Past this many, a proof is unlikely even with one, unless the gap is near. */
  provable: 60,
};

export const CROSSINGS = {
  /** Longer periods get no table. */
  longestPeriod: 512,
  largestTable: 1 << 22,
  /** Reaching a schedule in memory costs more than reading it, so this many phases are worked out at once. */
  phasesAtOnce: 16,
};

export const TRAVEL_TIMES = {
  /** However much memory is allowed. */
  mostBytes: 2 ** 27,
  /** The index of recent rows tells apart this many low bits of a step, and has this many entries at most. */
  mostRecentBits: 10,
  mostRecentEntries: 1 << 17,
};

export const ISOLATION = {
  /** A penalty is a whole number, of which this many make a factor of e. */
  unit: 128,
  largestTable: 1 << 23,
  /** Keeps the penalty finite where no way leads through. */
  leastEase: 1e-4,
};
