import { counted } from '../../graph/wording';
import type { Point } from '../../language/model';
import { Contacts, NEVER_PRESENT, OPEN_END } from './contacts';
import { printDraft, type Draft, type Imported } from './draft';
import { unexpected } from './errors';
import type { ImportOptions } from './options';
import { Reporter } from './report';
import { Lines } from './rows';
import { PLAIN_NUMBERS, TimeRange, TimeScale } from './time-scale';
import { Vertices } from './vertices';

/** The editor's "Convert" fix. It reaches none of the libraries that the other formats need. */
export function convertJbotsim(text: string): Imported {
  const reporter = new Reporter();
  return printDraft(readJbotsim(text, {}, reporter), {}, reporter);
}

/** Under `vertices`, lines of `name x y`; under `edges`, lines of `a b 10-40 70-80`, present from 10 to 39. */
export function readJbotsim(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const [vertices, contacts, range] = [new Vertices(), new Contacts(), new TimeRange()];
  const positions = new Map<number, Point>();
  reporter.format = 'jbotsim';
  let section = '';

  let titles = 0;
  for (const lines = new Lines(text); lines.next();) {
    const { text: content, line } = lines;
    const words = content.trim().split(/\s+/);
    if (/^(?:#|\/\/)/.test(words[0])) continue;
    const heading = words.length === 1 ? words[0].toLowerCase() : '';
    if (heading === 'vertices' || (heading === 'edges' && section)) section = heading;
    else if (!section) titles++;
    else if (section === 'vertices') {
      const [x, y] = words.slice(1).map(Number);
      if (words.length > 1 && !(Number.isFinite(x) && Number.isFinite(y)))
        throw unexpected(line, 'a line like "a 200 100"', content);
      const vertex = vertices.add(words[0]);
      if (words.length > 1) positions.set(vertex, { x, y });
    } else {
      const spans = words.slice(2).map((word) => /^(\d+)-(\d+)$/.exec(word)?.slice(1).map(Number) ?? []);
      if (words.length < 2 || spans.some(([start, end]) => !(start <= end)))
        throw unexpected(line, 'a line like "a b 10-40 70-80"', content);
      reporter.rows++;
      const [from, to] = [vertices.add(words[0]), vertices.add(words[1])];
      if (from === to) reporter.skip('it is a self loop', line);
      else contacts.add(from, to, -Infinity, Infinity, NEVER_PRESENT);
      for (const [start, end] of spans) {
        range.add(start);
        range.add(end);
        if (from !== to && start < end) contacts.add(from, to, start, end, OPEN_END);
      }
    }
  }
  if (titles > 0) reporter.note(`Above "vertices": ${counted(titles, 'line')} that JBotSim passes over.`);
  reporter.note('An interval stops before its end: 10-40 is present from 10 to 39.');
  const scale = new TimeScale(range, PLAIN_NUMBERS, options, reporter);
  scale.convert(contacts);
  return { vertices, contacts, positions, clock: scale.clock };
}
