import { steadyState } from '../../graph/classes';
import { presenceOf, type Edge } from '../../graph/graph';
import { nextPresent, unroll, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { counted } from '../../graph/wording';
import { paragraphs } from './markdown';

const [FEWEST_CELLS, MOST_CELLS] = [24, 48];
const [PRESENT, PARTLY, ABSENT, CROSSING] = ['█', '▄', '·', '▲'];

/** An edge's schedule from step 0 until it has repeated, drawn in text, with a mark under each departure. */
export function scheduleStrip(edge: Edge, lifetime: number, departures: readonly number[]): string {
  const { from, period } = steadyState({ names: [], edges: [edge], lifetime });
  const rounds = from + 2 * period <= MOST_CELLS ? 2 : 1;
  // A period past the largest step is no help: the beginning says more.
  const needed = period === Infinity ? MOST_CELLS : from + rounds * period;
  const wanted = Math.max(
    FEWEST_CELLS,
    needed,
    ...departures.filter((step) => step < MOST_CELLS).map((step) => step + 1),
  );
  const limit = Math.min(lifetime, LAST_STEP + 1);
  const end = Math.min(wanted, limit);
  const scale = roundScale(end / MOST_CELLS);
  const firsts = Array.from({ length: Math.ceil(end / scale) }, (_, cell) => cell * scale);

  const schedule = presenceOf(edge);
  const cells = firsts.map((first) => cellOf(schedule, first, Math.min(first + scale, limit) - 1)).join('');
  const marked = new Set(departures.map((step) => Math.floor(step / scale)));
  const marks = firsts.map((_, cell) => (marked.has(cell) ? CROSSING : ' ')).join('');
  const rows = [
    `step    ${ruler(firsts)}`,
    `present ${cells}${firsts.length * scale < limit ? ' …' : ''}`,
    ...(marks.trim() ? [`crossed ${marks.trimEnd()}`] : []),
  ];
  const legend = `A cell is ${counted(scale, 'step')}: ${PRESENT} all of them, ${PARTLY} some, ${ABSENT} none.`;
  return paragraphs(['```text', ...rows, '```'].join('\n'), scale > 1 && legend);
}

/** The least of 1, 2, 5, 10, 20 and so on that is no smaller. */
function roundScale(least: number): number {
  if (least <= 1) return 1;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function cellOf(schedule: Schedule, first: number, last: number): string {
  if (nextPresent(schedule, first) > last) return ABSENT;
  const { ranges } = unroll(schedule, first, last, 64);
  return ranges[0] === first && ranges[1] === last ? PRESENT : PARTLY;
}

/** Each number begins above its cell. */
function ruler(firsts: readonly number[]): string {
  const gap = 5 * Math.ceil((String(firsts.at(-1)).length + 1) / 5);
  const numbers = firsts.filter((_, cell) => cell % gap === 0);
  return numbers
    .map((step) => String(step).padEnd(gap))
    .join('')
    .trimEnd();
}
