import { hasBit } from './arrays';
import type { Priced } from './network';
import type { Pace } from './pace';
import type { Groups, States } from './states';
import type { Expander } from './sweep';

/** Expands states along the arcs of a network whose clocks are true, while the prizes ahead cover what is owed. */
export class NetworkExpander implements Expander {
  readonly owed: number;

  constructor(
    private readonly priced: Priced,
    private readonly pace: Pace,
  ) {
    this.owed = priced.total;
  }

  expand(states: States, { visited, words, firstState, nextState }: Groups, group: number, successors: States): void {
    const { network, prizes, ahead } = this.priced;
    const { chart, place, stop, first, head } = network;
    const { stopCount, next, tick } = chart;
    const set = group * words;
    for (let state = firstState[group]; state >= 0; state = nextState[state]) {
      const node = states.node[state];
      const owed = states.owed[state];
      const free = chart.freeCalls(place[node], this.pace);
      this.pace.spend(20 + 2 * (first[node + 1] - first[node]));
      arcs: for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const to = head[arc];
        if (ahead[to] < owed) continue;
        const goal = stop[to];
        if (hasBit(visited, set, goal)) continue;
        const calls = (place[node] * stopCount + goal) * words;
        for (let word = 0; word < words; word++) if (free[calls + word] & ~visited[set + word]) continue arcs;
        // Of the states with one set, only the first to get there makes the hop; a tie goes to the later in the list.
        for (let rival = firstState[group]; rival >= 0; rival = nextState[rival]) {
          if (rival === state) continue;
          const theirs = next[place[states.node[rival]] * stopCount + goal];
          if (theirs >= 0 && (tick[theirs] - tick[place[to]] || rival - state) < 0) continue arcs;
        }
        successors.add(state, goal, chart.agent[place[to]], chart.time[place[to]], to, owed - prizes[goal], ahead[to] - owed);
      }
    }
  }
}
