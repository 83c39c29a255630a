import { duration } from '../../server/src/drawing/lettering';
import type { Shape } from '../../server/src/drawing/shapes';
import type { Clock } from '../../server/src/graph/clock';
import type { Answer } from '../../server/src/protocol/view';
import { Layer, setText, svg } from './dom';

const [WIDTH, HEIGHT, PAD] = [72, 24, 2];
const MOST_NEWS = 10;

interface Sample {
  readonly value: number | null;
  readonly lowerBound: number;
  /** What moved, and which strategy moved it. */
  readonly news: string;
}

/** "found by local search, bound by layered search"; nothing where one algorithm does it all. */
export function creditOf({ value, foundBy, provedBy }: NonNullable<Answer['result']>): string {
  if (foundBy && foundBy === provedBy) return `found and bound by ${foundBy}`;
  return [value !== null && foundBy && `found by ${foundBy}`, provedBy && `bound by ${provedBy}`]
    .filter(Boolean)
    .join(', ');
}

/** A small chart of a run: the best value coming down, and the proved bound going up to meet it. */
export class BoundsChart {
  private readonly layer = new Layer();
  private readonly tip = svg('title');
  readonly root: SVGSVGElement = svg(
    'svg',
    { class: 'bounds', width: `${WIDTH}`, height: `${HEIGHT}`, role: 'img' },
    this.tip,
    this.layer.group,
  );
  private samples: Sample[] = [];
  private label: string | undefined;
  private wasRunning = false;

  /** The chart of a run that was watched stays when it is over, until another answer is shown. */
  update({ choice, isRunning, result }: Answer, clock: Clock | null): void {
    if (!result || choice.label !== this.label || (isRunning && !this.wasRunning)) this.samples = [];
    [this.label, this.wasRunning] = [choice.label, isRunning];
    const isShown = result !== null && (isRunning || this.samples.length > 1);
    this.root.toggleAttribute('hidden', !isShown);
    if (!isShown) return;
    const { value, lowerBound, foundBy, provedBy, algorithm, elapsedMs } = result;
    const last = this.samples.at(-1);
    const news = [
      value !== null && value !== last?.value && `best ${duration(clock, value)}, by ${foundBy ?? algorithm}`,
      lowerBound &&
        lowerBound !== last?.lowerBound &&
        `bound ${duration(clock, lowerBound)}, by ${provedBy ?? algorithm}`,
    ].filter(Boolean);
    if (!last || news.length > 0)
      this.samples.push({
        value,
        lowerBound: lowerBound ?? 0,
        news: news.length > 0 ? `${(elapsedMs / 1000).toFixed(1)} s: ${news.join('; ')}` : '',
      });
    setText(
      this.tip,
      this.samples
        .slice(-MOST_NEWS)
        .map((sample) => sample.news)
        .filter(Boolean)
        .join('\n'),
    );
    if (this.samples.length > WIDTH)
      this.samples = this.samples.filter((_, index, { length }) => (length - index) % 2 === 1);
    this.root.setAttribute(
      'aria-label',
      `Best so far ${value ?? 'none'}, lower bound ${lowerBound}; ${creditOf(result) || algorithm}`,
    );
    this.layer.draw(this.shapes());
  }

  private shapes(): Shape[] {
    const { samples } = this;
    const least = samples[0].lowerBound;
    const most = Math.max(least + 1, ...samples.map(({ value, lowerBound }) => value ?? lowerBound));
    const x = (index: number): number => PAD + ((WIDTH - 2 * PAD) * index) / samples.length;
    const y = (value: number | null): number => PAD + ((HEIGHT - 2 * PAD) * (most - (value ?? most))) / (most - least);
    const stairs = (key: 'value' | 'lowerBound'): number[] =>
      samples.flatMap((sample, index) =>
        sample[key] === null ? [] : [x(index), y(sample[key]), x(index + 1), y(sample[key])],
      );
    const gap = samples.flatMap(({ value, lowerBound }, index) => [
      x(index),
      y(value),
      x(1) - PAD,
      y(lowerBound) - y(value),
    ]);
    return [
      { kind: 'boxes', at: gap, fill: 'agentA', opacity: 0.18 },
      { kind: 'polyline', at: stairs('value'), stroke: 'agentA', width: 1.6 },
      { kind: 'polyline', at: stairs('lowerBound'), stroke: 'ink', width: 1.3, dash: [2, 2.5] },
    ];
  }
}
