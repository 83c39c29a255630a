import { hasBit } from './arrays';
import type { Pace } from './pace';
import type { Relay } from './relay';
import type { Groups, States } from './states';
import type { Expander } from './sweep';

/** Expands states by their true clocks, straight from the relay. */
export class ClockExpander implements Expander {
  readonly owed = 0;
  /** By stop: the earliest clock at which a state of the group gets there, and that state; -1 to skip the stop. */
  private readonly agent: Int32Array;
  private readonly time: Float64Array;
  private readonly parent: Int32Array;

  constructor(
    private readonly relay: Relay,
    private readonly pace: Pace,
  ) {
    this.agent = new Int32Array(relay.stopCount);
    this.time = new Float64Array(relay.stopCount);
    this.parent = new Int32Array(relay.stopCount);
  }

  expand(states: States, { visited, words, firstState, nextState }: Groups, group: number, successors: States): void {
    const { relay, agent, time, parent } = this;
    const { stopCount, agentCount } = relay;
    const set = group * words;
    let firstAgent = agentCount;
    agent.fill(agentCount);
    for (let state = firstState[group]; state >= 0; state = nextState[state]) {
      this.pace.spend(20 + 2 * stopCount);
      relay.hopFrom(states.agent[state], states.stop[state], states.time[state]);
      let stranded = 0;
      while (stranded < stopCount && (relay.agent[stranded] < agentCount || hasBit(visited, set, stranded))) stranded++;
      if (stranded < stopCount) continue;
      for (let stop = 0; stop < stopCount; stop++) {
        if (hasBit(visited, set, stop) || relay.agent[stop] > agent[stop]) continue;
        if (relay.agent[stop] === agent[stop] && relay.time[stop] >= time[stop]) continue;
        agent[stop] = relay.agent[stop];
        time[stop] = relay.time[stop];
        firstAgent = Math.min(firstAgent, agent[stop]);
        let passed = relay.passed[stop];
        while (passed >= 0 && hasBit(visited, set, passed)) passed = relay.passed[passed];
        parent[stop] = passed < 0 ? state : -1;
      }
    }
    if (firstAgent === agentCount) return;
    const { after } = relay.hops.query;
    const agentsBefore = firstAgent * (relay.deadline - after + 1);
    for (let stop = 0; stop < stopCount; stop++) {
      if (agent[stop] !== firstAgent || parent[stop] < 0) continue;
      successors.add(parent[stop], stop, firstAgent, time[stop], 0, 0, after - time[stop] - agentsBefore);
    }
  }
}
