/** What the extension and the server say to each other beyond LSP. Types only. */

/** The `tvg.*` settings. */
export interface Settings {
  /** Seconds, megabytes, the seed, and how many threads, with 0 for the cores that there are. */
  readonly solver: {
    readonly timeLimit: number;
    readonly memoryLimit: number;
    readonly seed: number;
    readonly threads: number;
  };
  /** The limit is in milliseconds. */
  readonly liveSolving: { readonly enabled: boolean; readonly timeLimit: number };
  readonly inlayHints: {
    readonly timelineSteps: boolean;
    readonly journeyArrivals: boolean;
    readonly classBounds: boolean;
  };
}

export interface InitializationOptions {
  /** The client registers the `tvg.*` commands itself, so the server must not advertise them. */
  readonly registersCommands?: boolean;
  /** Such a client gets semantic tokens only for names, unless it lacks the extension's grammar. */
  readonly lacksGrammar?: boolean;
  /** Any part of `Settings`. */
  readonly settings?: unknown;
}

/** docs/diagnostics.md, which has a heading for each code. */
export interface Manual {
  readonly href: string;
  readonly text: string;
}

/** A query, by its index in the file or else by a line at or near it; with neither, the first. */
export interface QueryTarget {
  readonly uri: string;
  readonly queryIndex?: number;
  readonly line?: number;
}

/** How a request to solve ended. It is answered when the work is over. */
export type SolveReply =
  /** `queryIndex` is where the query stands now, since lines may have moved. */
  | { readonly outcome: 'finished' | 'stopped'; readonly queryIndex: number; readonly hasJourney: boolean }
  /** An edit changed the graph or the query, or the file was closed. */
  | { readonly outcome: 'superseded' }
  /** Nothing ran, or the solver failed. */
  | { readonly outcome: 'refused' | 'failed'; readonly message: string };

export interface Requests {
  'tvg/solve': [QueryTarget, SolveReply];
  'tvg/keepGoing': [QueryTarget, SolveReply];
  'tvg/compare': [QueryTarget, SolveReply];
  /** One reply for each query. */
  'tvg/solveAll': [{ readonly uri: string }, SolveReply[]];
  /** Without an index, everything that runs for the file. */
  'tvg/stop': [Omit<QueryTarget, 'line'>, null];
}

export interface Notifications {
  /** The files with a run that the user asked for, whenever they change. */
  'tvg/running': { readonly uris: readonly string[] };
  /** The report of a comparison in plain text: when it begins, and again with each row. */
  'tvg/comparison': { readonly uri: string; readonly text: string; readonly isNew: boolean };
}
