import { counted } from '../graph/wording';

/** Past these a file is refused with the diagnostic `limit`, well before it would exhaust 1 GB of memory. */
export const LIMITS = {
  characters: 100_000_000,
  lineLength: 5_000_000,
  /** Of one statement, with the lines that continue it. */
  statementTokens: 3_000_000,
  vertices: 1_000_000,
  /** Of a position, either way. */
  coordinate: 1e15,
  /** Links in edge statements and snapshots. */
  links: 1_500_000,
  snapshotNesting: 1_000,
  /** Steps and ranges, as written and as a timeline hands them out to snapshots and edges. */
  ranges: 20_000_000,
  /** Stops of all lines. */
  calls: 1_000_000,
  walks: 500_000,
  /** Runs that go on as another. */
  continuations: 200_000,
  /** Reading stops at this many faulty lines. */
  faults: 200_000,
} as const;

/** A diagnostic list is cut to this length, and says how many it leaves out. */
export const MOST_DIAGNOSTICS = 500;

/** Ends the reading of a file. */
export class LimitError extends Error {
  constructor(
    readonly offset: number,
    most: number,
    what: string,
  ) {
    super(`The file has more than ${counted(most, what, what)}, which is the limit.`);
  }
}
