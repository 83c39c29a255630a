/** The work for each easier cover in the first round: enough to prove a small one, and to find a journey in a large one. */
export const FIRST_SLICE = 8e6;

/** Each round gives the covers that are still open this many times as much, so that earlier rounds cost little in all. */
export const SLICE_GROWTH = 4;

/** The share of the work for a simpler problem that gives only a bound. */
export const BOUND_SHARE = 0.5;

/** The share for trying each departure where there are few stops, so that it is sure of a proof. */
export const SMALL_COVER_SHARE = 4;
