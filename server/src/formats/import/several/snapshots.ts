import { counted } from '../../../graph/wording';
import type { Point } from '../../../language/model';
import { Contacts, DIRECTED, NEVER_PRESENT } from '../contacts';
import type { Draft } from '../draft';
import { ImportCallError, ImportError, quoted } from '../errors';
import type { Part } from '../format';
import type { ImportOptions } from '../options';
import { draftOf } from '../parsed-table';
import { Reporter } from '../report';
import { TimeReader } from '../time-reader';
import { TimeScale } from '../time-scale';
import { Vertices } from '../vertices';
import { datesIn, numbersIn } from './names';

/** Graphs without times as one graph, in which each is present for a step. */
export function joinSnapshots(parts: readonly Part[], options: ImportOptions, reporter: Reporter): Draft {
  const drafts = parts.map((part) => staticDraftOf(part, options));
  if (options.snapshots === false) return overlay(drafts, null, [], options, reporter);
  const [times, source] = timesOf(parts);
  reporter.warn(`Each of the ${counted(parts.length, 'graph')} is a snapshot, at ${source} (--no-snapshots).`);
  if (reporter.format === 'edges') reporter.format = 'snapshots';
  return overlay(
    drafts,
    times,
    parts.map(({ time, until }, index) => (time === times[index] && until) || times[index]),
    options,
    reporter,
  );
}

function timesOf(parts: readonly Part[]): [times: string[], source: string] {
  const areDistinct = (times: readonly string[] | null): times is string[] => new Set(times).size === parts.length;
  const stated = parts.flatMap(({ time }) => time || []);
  if (areDistinct(stated)) return [stated, 'the time among its attributes'];
  const names = parts.map(({ name }) => name);
  const dates = datesIn(names);
  const named = areDistinct(dates) ? dates : numbersIn(names)?.map(String);
  return named
    ? [named, 'the time in its name']
    : [names.map((_, place) => `${place}`), 'its place in the order of the names, from 0'];
}

export function areSnapshots(parts: readonly Part[], options: ImportOptions): boolean {
  const names = parts.map(({ name }) => name);
  if (options.snapshots !== undefined) return options.snapshots;
  if (parts.every(({ isWhole }) => isWhole) || datesIn(names)) return true;
  // Spark and its kin split one table so.
  if (names.every((name) => /(?:^|\/)part[-.]\d/.test(name))) return false;
  const choices = [
    { label: 'Each is the graph at one time', flags: ['--snapshots'] },
    { label: 'They are parts of one graph without times', flags: ['--no-snapshots'] },
  ];
  throw new ImportCallError(
    'The rows have no times, so each file may be a snapshot. Give --snapshots or --no-snapshots.',
    numbersIn(names) ? choices : choices.reverse(),
  );
}

/** A table has been reported on as a part of the chain. */
function staticDraftOf({ name, content }: Part, options: ImportOptions): Draft {
  const draft = draftOf(content, { ...options, step: undefined }, new Reporter());
  const { count, start, end, flags } = draft.contacts;
  for (let i = 0; i < count; i++) {
    if (!(flags[i] & NEVER_PRESENT) && (start[i] > 0 || end[i] < Infinity)) {
      throw new ImportCallError(
        `${quoted(name)} has times of its own, and its format cannot be joined. Import the files one at a time.`,
      );
    }
  }
  if (draft.clock)
    throw new ImportError(`The latencies of ${quoted(name)} are not whole steps, as a snapshot's must be.`);
  return draft;
}

/** Each graph at its time; without times, all of them always. Latencies are in steps already. */
function overlay(
  drafts: readonly Draft[],
  starts: readonly string[] | null,
  ends: readonly string[],
  options: ImportOptions,
  reporter: Reporter,
): Draft {
  const [vertices, contacts, positions] = [new Vertices(), new Contacts(), new Map<number, Point>()];
  const written = starts && [...starts, ...ends];
  const reader = new TimeReader(
    { ...options, times: options.times ?? (written?.every((time) => /^\d{1,7}$/.test(time)) ? 'number' : undefined) },
    reporter,
    () => written ?? [],
  );
  const times = written?.map((time, index) => reader.read(time, index + 1));
  const faulty = written?.find((_, index) => !Number.isFinite(times?.[index]));
  if (faulty) throw new ImportError(`The time ${quoted(faulty)} of a snapshot cannot be read.`);
  const scale = new TimeScale(reader.range, reader.axis(), options, reporter);
  drafts.forEach(({ contacts: own, vertices: { names }, positions: places }, index) => {
    const ids = names.map((name) => vertices.add(name));
    const [start, end] = times ? [index, drafts.length + index].map((at) => scale.stepOf(times[at])) : [0, Infinity];
    for (const [vertex, point] of places ?? []) if (!positions.has(ids[vertex])) positions.set(ids[vertex], point);
    for (let i = 0; i < own.count; i++) {
      const flags = own.flags[i] & (DIRECTED | NEVER_PRESENT);
      contacts.add(ids[own.from[i]], ids[own.to[i]], start, end, flags, own.latency[i]);
    }
  });
  return {
    vertices,
    contacts,
    positions,
    clock: scale.clock,
    lifetime: times && scale.stepOf(reader.range.latest) + 1,
  };
}
