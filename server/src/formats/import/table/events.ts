import { Contacts, DIRECTED, OPEN_END } from '../contacts';
import type { Reporter } from '../report';

/** Up and down events, paired into spans by their times and not by their rows. */
export class Events {
  /** `start` is the time and `end` the line, negative for a down. */
  private readonly events = new Contacts();

  add(from: number, to: number, time: number, isUp: boolean, flags: number, latency: number, line: number): void {
    this.events.add(from, to, time, isUp ? line : -line, flags, latency);
  }

  /** An edge is there from an up until just before the next down. Both at one time leave it there at that time. */
  toContacts(vertices: number, reporter: Reporter): Contacts {
    const { events } = this;
    const { start: time, end: line } = events;
    const contacts = new Contacts();
    events.sortByEdge(Int32Array.from({ length: vertices }, (_, vertex) => vertex));
    events.forEachEdge((first, end) => {
      const stretch = Array.from({ length: end - first }, (_, i) => first + i);
      stretch.sort((a, b) => time[a] - time[b] || Math.abs(line[a]) - Math.abs(line[b]));
      const emit = (up: number, until: number, flags: number): void =>
        contacts.add(
          events.from[up],
          events.to[up],
          time[up],
          until,
          (events.flags[up] & DIRECTED) | flags,
          events.latency[up],
        );
      let open = -1;
      for (let i = 0; i < stretch.length;) {
        let [up, down] = [-1, -1];
        for (const now = time[stretch[i]]; i < stretch.length && time[stretch[i]] === now; i++) {
          const event = stretch[i];
          if ((line[event] > 0 ? up : down) >= 0) reporter.skip('it repeats an event', Math.abs(line[event]));
          else if (line[event] > 0) up = event;
          else down = event;
        }
        if (up >= 0 && down >= 0) {
          if (open < 0) emit(up, time[up], 0);
        } else if (up >= 0) {
          if (open < 0) open = up;
          else reporter.skip('the edge is already up', line[up]);
        } else if (open < 0) reporter.skip('the edge goes down without being up', -line[down]);
        else {
          emit(open, time[down], OPEN_END);
          open = -1;
        }
      }
      if (open >= 0) emit(open, Infinity, 0);
    });
    return contacts;
  }
}
