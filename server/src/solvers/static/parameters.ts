/** The tuning numbers of the static search. None of them bears on whether a result is right. */

// When it runs

/** Time matters little if waiting makes the quickest way out of a vertex no more than this many times as slow. */
export const LITTLE_WAITING = 1.35;
/** If the quickest way out of a vertex takes this long on average, fixed latencies are tried whatever the waiting. */
export const LONG_LATENCY = 10;
/** Waiting is judged at so many vertices, and at so many steps for each edge. */
export const SAMPLED_VERTICES = 200;
export const SAMPLED_STEPS = 8;
/** Where time matters, each attempt with fixed latencies gets this much work, at this share beside the other strategies. */
export const ATTEMPT_WORK = 4e8;
export const SHARE_BESIDE_OTHERS = 8;
/** If the distances will take more work than this, the other strategies first find some journey to show. */
export const QUICK_WORK = 4e6;
/** They may take this much to find one, or to try for a proof. */
export const MOST_FIRST_SEARCH_WORK = 1e8;
/** What a vertex's turn in the heap costs in a search for distances. */
export const HEAP_WORK = 24;
/** What it costs to make a journey from new routes, and the share of the work that may go into it. */
export const REPORT_WORK_PER_STEP = 200;
export const REPORTING_SHARE = 0.1;
/** The local search's work for each unit of the proof's: alone, and while another thread searches too. */
export const SEARCH_SHARE = 0.15;
export const ASSISTED_SEARCH_SHARE = 0.01;
/** What an open branch takes, with its set. */
export const BRANCH_BYTES = 2000;

// Lin-Kernighan

/** The edges that are tried at each node. */
export const CANDIDATES = 5;
/** The steps of three edges in one chain. */
export const MOST_CHAIN_STEPS = 10;
/** The four edges of a kick are up to so many random steps apart. */
export const MOST_KICK_STRIDE = 30;
/** Worse tours are accepted after so many kicks in vain for each node, in spells of so many kicks for each node. */
export const KICKS_BEFORE_ANNEALING = 2;
export const KICKS_PER_COOLING = 5;
/** The mean loss that is accepted at the start of such a spell, in mean edges. */
export const KICK_TEMPERATURE = 0.2;
/** Before the proof begins, so many kicks in a row must have been in vain, or one for each node if that is fewer. */
export const KICKS_BEFORE_PROOF = 100;
/** The candidates looked at between two exchanges of routes. */
export const SLICE_WORK = 5000;

// Held and Karp's bound

/** The cheapest edges of each node that join the sparse graph in a round. */
export const SPARSE_DEGREE = 6;
/** Each round's first step, as a share of Polyak's; and the most steps in a round. */
export const ASCENT_STEP_SHARES: readonly number[] = [1, 0.3, 0.05];
export const ASCENT_STEPS = 100;
/** The step shrinks by this factor after so many steps with no gain. */
export const ASCENT_DECAY = 0.6;
export const ASCENT_PATIENCE = 8;
/** The last direction's weight in the next. */
export const ASCENT_MOMENTUM = 0.6;

// Branch and cut

/** The candidates of each node that the linear programme starts with. */
export const FIRST_COLUMNS = 3;
/** Cutting stops when so many rounds have closed less than this share of the gap: at the root, and below it. */
export const ROOT_ROUNDS = 6;
export const ROOT_PROGRESS = 0.02;
export const BRANCH_ROUNDS = 2;
export const BRANCH_PROGRESS = 0.1;
/** A round adds up to so many cuts, and so many more for each node. */
export const CUTS_PER_ROUND = 15;
export const CUTS_PER_NODE = 0.083;
/** Of two cuts that share more than this part of their fractional edges, a round adds one. */
export const MOST_CUT_OVERLAP = 0.8;
/** A comb with less slack than this is worth tightening. */
export const NEARLY_VIOLATED = 0.3;
/** The random shrinkings in which combs are looked for. */
export const SHRINKINGS = 3;
/** While a set is tightened, it gives up once its border is this much heavier than the best, or after so many moves. */
export const MOST_TIGHTENING_LOSS = 1.01;
export const MOST_TIGHTENING_MOVES = 25;
/** The sets of the pool's cuts hold this many nodes in all, for each node of the problem. */
export const POOL_DEPTH = 400;
/** A cut leaves the linear programme once it has been slack in more solutions in a row than this. */
export const MOST_CUT_AGE = 4;
/** A solution is rounded to a tour before each branch, and after so many rounds. It gets so many kicks for each node. */
export const ROUNDS_PER_ROUNDING = 10;
export const ROUNDING_KICKS = 0.1;
/** Strong branching tries so many new sets and so many of the best known ones, with so many pivots for each side. */
export const NEW_PROBES = 4;
export const KNOWN_PROBES = 2;
export const PROBE_PIVOTS = 25;
/** Pivots times rows in one call of the simplex method, which cannot be interrupted. */
export const SIMPLEX_SLICE = 500_000;

// Teams

/** The nearest stops that each stop knows of. */
export const NEIGHBOURS = 48;
/** A ruin takes out up to so many strings, of up to so many stops. */
export const MOST_STRINGS = 3;
export const LONGEST_STRING = 10;
/** The chance that a ruin takes a further string from a route that has lost one. */
export const SAME_ROUTE_CHANCE = 0.1;
/** A stop goes back beside one of so many of its nearest that are on a route, or beside a start. */
export const INSERTION_NEIGHBOURS = 8;
/** The chance that an insertion overlooks a place. */
export const BLINK_CHANCE = 0.02;
/** Tails are exchanged between a stop and so many of its nearest. */
export const EXCHANGE_NEIGHBOURS = 6;
/** The temperature at the start and the end of a cooling, in mean hops of the best routes. */
export const FIRST_TEMPERATURE = 2;
export const LAST_TEMPERATURE = 0.02;
/** The temperature at the start of a cooling of new routes. */
export const FRESH_TEMPERATURE = 8;
/** There is one such for so many rounds with the best routes, or for so many a stop if that is more. */
export const ROUNDS_PER_FRESH_START = 25;
export const ROUNDS_PER_FRESH_STOP = 0.08;
/** How far below the longest route a route's length begins to be charged, as a share: at the start and the end. */
export const FIRST_MARGIN = 0.3;
export const LAST_MARGIN = 0.02;
/** What a step costs on a route that is shorter than that, beside 1 on the longest. */
export const SHORT_ROUTE_RATE = 0.05;
/** The rounds of the first cooling, and of the longest. Each has this many times the rounds of the last. */
export const FIRST_ROUNDS = 30;
export const MOST_ROUNDS = 30_000;
export const COOLING_GROWTH = 1.3;
/** The coolings before the layered search takes over, where it does. */
export const COOLINGS_BEFORE_PROOF = 5;
/** A route with fewer stops is left to the annealing alone. */
export const LEAST_POLISHED_STOPS = 8;
/** Lin-Kernighan leaves a team's route after so many kicks in vain for each node. */
export const POLISH_KICKS = 0.3;
/** The shares of the stops, the farthest first, whose tours give a team's bounds. */
export const BOUND_SHARES: readonly number[] = [0.5, 1, 0.25, 0.75, 0.1];

// The timed search

/** With more stops, its passes are too narrow to gain anything. */
export const MOST_TIMED_STOPS = 200;
/** It leaves out a graph with up to so many edges for each vertex, if a cover lasts more than so many periods. */
export const SPARSE_EDGES = 6;
export const SHORT_PERIODS = 10;
/** The first pass keeps so many states in a layer, and about so many hops from each stop. */
export const FIRST_TIMED_WIDTH = 10;
export const FIRST_TIMED_HOPS = 20;
/** Each pass is this many times as wide as the last. */
export const TIMED_GROWTH = 3;
