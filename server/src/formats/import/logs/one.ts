import { DEFAULT_LATENCY, DIRECTED } from '../contacts';
import type { Draft } from '../draft';
import { unexpected } from '../errors';
import type { Format } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import { TABLE_OPTIONS, type ImportOptions } from '../options';
import type { Reporter } from '../report';
import { Lines } from '../rows';
import { Events } from '../table/events';
import { TimeReader } from '../time-reader';
import { TimeScale } from '../time-scale';
import { Vertices } from '../vertices';

const EVENT = /^[ \t]*[\d.,]+[ \t]+(?:CONN|conn|C|S|DE|A|DR|R)[ \t]+\S/;
const CONNECTION = /^[ \t]*[\d.,]+[ \t]+CONN[ \t]+\S+[ \t]+\S+[ \t]+(?:up|down)\b/im;
const MESSAGE_ACTION = /^(?:C|S|DE|A|DR|R)$/;

/** The ONE simulator's external events and its reports of them: `12.5 CONN n1 n2 up`, among lines about messages. */
export const ONE_LOG: Format<string> = {
  id: 'events',
  title: 'a log of the ONE simulator',
  row: 'line',
  refuses: [...TABLE_OPTIONS],
  isLog: true,
  recognises(head, text, options) {
    const first = head.split(/[\r\n]+/).find((line) => line.trim() !== '' && !line.startsWith('#')) ?? '';
    return TABLE_OPTIONS.every((name) => options[name] === undefined) && EVENT.test(first) && CONNECTION.test(text);
  },
  read: readOneLog,
};

function readOneLog(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const [vertices, events, interfaces] = [new Vertices(), new Events(), new Interfaces()];
  const times = new TimeReader(options, reporter, function* () {
    for (const [time] of eventsIn(text)) yield time[0];
  });
  for (const [[written, action, a, b, state, device], line] of eventsIn(text)) {
    checkLimit(++reporter.rows, IMPORT_LIMITS.contacts, 'lines');
    const time = times.read(written, line);
    const isConnection = (action === 'CONN' || action === 'conn') && /^(?:up|down)$/i.test(state ?? '');
    if (!Number.isFinite(time) || !(isConnection || MESSAGE_ACTION.test(action ?? ''))) {
      const found = [written, action, a, b, state].filter(Boolean).join(' ');
      throw unexpected(line, 'a line like "12.5 CONN n1 n2 up"', found);
    }
    if (!isConnection) {
      reporter.skip('it is about a message', line);
      continue;
    }
    const [from, to] = [vertices.add(a), vertices.add(b)];
    const isUp = state.toLowerCase() === 'up';
    if (from === to) reporter.skip('it is a self loop', line);
    else if (device && interfaces.othersAreUp(from, to, device, isUp)) reporter.skip('another interface is up', line);
    else events.add(from, to, time, isUp, options.directed ? DIRECTED : 0, DEFAULT_LATENCY, line);
  }
  reporter.note('An edge is present from an up until just before the next down.');
  const contacts = events.toContacts(vertices.names.length, reporter);
  const scale = new TimeScale(times.range, times.axis(), options, reporter);
  scale.convert(contacts);
  return { vertices, contacts, clock: scale.clock };
}

function* eventsIn(text: string): Generator<[words: string[], line: number]> {
  for (const lines = new Lines(text); lines.next();) {
    if (!lines.isComment) yield [lines.text.trim().split(/\s+/, 6), lines.line];
  }
}

/** Two hosts may be linked by several radios at once, and are connected while any of them is. */
class Interfaces {
  private readonly up = new Map<string, string[]>();

  othersAreUp(from: number, to: number, device: string, isUp: boolean): boolean {
    const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
    const others = (this.up.get(pair) ?? []).filter((other) => other !== device);
    checkLimit(others.length, 100, 'interfaces between two hosts');
    if (isUp || others.length > 0) this.up.set(pair, isUp ? [...others, device] : others);
    else this.up.delete(pair);
    return others.length > 0;
  }
}
