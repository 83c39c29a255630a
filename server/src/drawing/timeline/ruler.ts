import { formatClock } from '../../graph/clock';
import { duration, numeral, roughNumeral, shorten, shortTime, textWidth } from '../lettering';
import { text, type Shape } from '../shapes';
import { phaseAt, type Phase } from '../world';
import type { Stretch } from './axis';
import { RULER_LINE, type Frame } from './frame';

const SIZE = 10;
/** In seconds. */
const ROUND_TIMES = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 604_800];

export interface Ruler {
  /** Lines across the rows, to lie under the bars. */
  readonly grid: Shape[];
  readonly head: Shape[];
}

/** Steps, clock times, and a band of snapshot names or periods. */
export function drawRuler(frame: Frame): Ruler {
  const { left, right, top, bottom, chart } = frame;
  const { clock, phases, period } = chart.world;
  const ticks = ticksOf(frame);
  const caption = (words: string, line: number): Shape =>
    text(shorten(words, SIZE, left - 10), left - 8, lineY(line), { size: SIZE, fill: 'muted', anchor: 'end' });
  const lineY = (line: number): number => top - 1 - RULER_LINE * (line + 0.5);
  const head: Shape[] = [
    { kind: 'boxes', at: [0, 0, frame.size.width, top], fill: 'paper' },
    {
      kind: 'lines',
      at: [left, top, right, top, ...ticks.flatMap((at) => [frame.x(at), top - 3, frame.x(at), top])],
      stroke: 'faint',
    },
    caption('step', 0),
    ...ticks.map((at) => text(numeral(at), frame.x(at), lineY(0), { size: SIZE, fill: 'muted', role: 'tick' })),
  ];
  if (clock) {
    const date = (step: number): string => formatClock(clock, step).split(' ')[0];
    const hasTimeOfDay = formatClock(clock, 0).includes(' ');
    const label = (at: number, index: number): string => {
      const time = shortTime(clock, at).replace(/^(\d\d:\d\d):00$/, '$1');
      if (!hasTimeOfDay) return time;
      const day = date(at).slice(5);
      return time === '00:00' && date(at) !== date(ticks[index > 0 ? index - 1 : ticks.length - 1])
        ? day
        : index > 0 && date(at) !== date(ticks[index - 1])
          ? `${day} ${time}`
          : time;
    };
    head.push(caption(hasTimeOfDay ? date(ticks.at(0) ?? Math.floor(frame.from)) : 'clock', 1));
    head.push(
      ...ticks.map((at, index) => text(label(at, index), frame.x(at), lineY(1), { size: SIZE, role: 'clock' })),
    );
  }

  const bandLine = clock ? 2 : 1;
  const bands = bandsOf(frame);
  if (phases.length > 0 || (period ?? 1) > 1)
    head.push(caption(phases.length > 0 ? 'snapshot' : `period ${roughNumeral(period ?? 1)}`, bandLine));
  const spans = bands.map(({ name, from, to }) => ({ name, x1: frame.xWithin(from), x2: frame.xWithin(to + 1) }));
  const boxes = spans.flatMap(({ x1, x2 }) => [x1 + 1, lineY(bandLine) - 7, Math.max(x2 - x1 - 2, 0.5), 14]);
  head.push({ kind: 'boxes', at: boxes, fill: 'band', stroke: 'faint', width: 0.6 });
  for (const { name, x1, x2 } of spans) {
    head.push(
      text(abbreviate(name, x2 - x1 - (phases.length > 0 ? 3 : 8)), (x1 + x2) / 2, lineY(bandLine), {
        size: SIZE,
        role: 'phase',
      }),
    );
  }

  const across = (times: number[]): number[] =>
    times.map((at) => frame.x(at)).flatMap((x) => (x >= left && x <= right ? [x, top, x, bottom] : []));
  const grid: Shape[] = [
    { kind: 'lines', at: across(ticks), stroke: 'faint', width: 0.6, opacity: 0.45 },
    {
      kind: 'lines',
      at: across(bands.map(({ from }) => from)),
      stroke: 'muted',
      width: 0.8,
      dash: [3, 3],
      opacity: 0.7,
    },
  ];
  return { grid, head };
}

/** `pass12` becomes `p12` where an ellipsis would leave nothing to tell it by. */
function abbreviate(name: string, width: number): string {
  const short = shorten(name, SIZE, width);
  const initial = /^(\p{L})\D*(\d*)$/u.exec(name)?.slice(1).join('') ?? '';
  return short === name || (short.length > 4 && !/^[\d,]+$/.test(name))
    ? short
    : textWidth(initial, SIZE) <= width + 2
      ? initial
      : '';
}

/** A zigzag down each fold, and how much time it hides. */
export function drawFolds(frame: Frame): Ruler {
  const folds = frame.stretches.filter(({ isFolded, start, end }) => isFolded && (end - start) * frame.zoom >= 10);
  const [grid, head]: Shape[][] = [[], []];
  for (const { from, to } of folds) {
    const [x1, x2] = [frame.x(from), frame.x(to)];
    const x = (x1 + x2) / 2;
    if (x < frame.left + 4 || x > frame.right - 4) continue;
    const teeth = Math.max(1, Math.floor((frame.bottom - frame.top) / 6));
    const at = Array.from({ length: teeth + 1 }, (_, i) => [x + (i % 2 ? 2 : -2), frame.top + 6 * i]).flat();
    grid.push(
      { kind: 'polyline', at, stroke: 'paper', width: 6 },
      { kind: 'polyline', at, stroke: 'muted', width: 1, role: 'fold' },
    );
    const hidden = `+${duration(frame.chart.world.clock, to - from, roughNumeral)}`;
    if (textWidth(hidden, SIZE) <= x2 - x1)
      head.push(text(hidden, x, frame.top + 8, { size: SIZE, fill: 'muted', halo: true }));
  }
  return { grid, head };
}

/** Round steps that leave room for their labels; around folds, the events themselves. */
function ticksOf(frame: Frame): number[] {
  const { axis, world } = frame.chart;
  const widthOf = (step: number): number =>
    Math.max(textWidth(numeral(step), SIZE), world.clock ? textWidth(shortTime(world.clock, step), SIZE) + 24 : 0);
  const widest = widthOf(Math.floor(frame.to));
  const [interval, offset] = roundInterval(frame, ((widest + 14) / frame.zoom) * axis.stepsPerBeat);
  const candidates = ({ from, to }: Stretch): number[] => {
    const [first, last] = [Math.max(from, Math.ceil(frame.from)), Math.min(to, frame.to, axis.last)];
    const steps = axis.stretches.length > 1 && to - from < 3 * interval ? [axis.eventBeyond(first - 1, 1)] : [];
    const round = first + ((((offset - first) % interval) + interval) % interval);
    for (let step = round; step <= last; step += interval) steps.push(step);
    return steps.sort((a, b) => a - b);
  };
  const ticks: number[] = [];
  let free = frame.left - 6;
  for (const step of frame.stretches.filter(({ isFolded }) => !isFolded).flatMap(candidates)) {
    const [x, half] = [frame.x(step), textWidth(numeral(step), SIZE) / 2];
    if (x - (ticks.length > 0 ? widthOf(step) / 2 : half) < free || x + half > frame.size.width) continue;
    ticks.push(step);
    free = x + widthOf(step) / 2 + 6;
  }
  return ticks;
}

/** An interval of at least `least` steps, and a step that it falls on: round on the clock if that can be. */
function roundInterval({ chart }: Frame, least: number): [number, number] {
  const { clock } = chart.world;
  if (clock?.kind === 'date') {
    const seconds = ROUND_TIMES.find((round) => round >= least * clock.step && round % clock.step === 0);
    if (seconds) return [seconds / clock.step, Math.round(-((clock.origin / 1000) % seconds) / clock.step)];
  }
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return [power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10), 0];
}

/** The snapshots in sight, or else the periods; those too narrow to see are passed over. */
function bandsOf(frame: Frame): Phase[] {
  const { world } = frame.chart;
  const period = world.period ?? 1;
  const bandAt = (step: number): Phase | null => {
    if (world.phases.length > 0 || period === 1) return phaseAt(world, step);
    const from = step - (step % period);
    return { name: numeral(from / period + 1), from, to: from + period - 1 };
  };
  const bands: Phase[] = [];
  for (let x = frame.left; x < frame.right - 0.5;) {
    const band = bandAt(Math.floor(frame.timeAt(x + 0.5)));
    if (!band) break;
    const end = frame.x(band.to + 1);
    if (end - frame.x(band.from) >= 7) bands.push(band);
    x = Math.max(end, x + 3);
  }
  return bands;
}
