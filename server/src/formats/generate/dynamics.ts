import type { Random } from '../../graph/random';
import { ALWAYS, scheduleEvery, schedulePattern, type Schedule } from '../../graph/schedule';
import { realNumber, requireAtMost, wholeNumber, type Choice, type Parameter, type Settings } from './parameters';

/** How edges come and go. Each edge draws its schedule alone, and it repeats for ever, so a cover always exists. */
export interface Dynamics {
  readonly claim: string;
  draw(): Schedule;
}

const MOST_STEPS = 1_000_000_000;
const MOST_PATTERN_DIGITS = 20_000_000;
const MOST_APPEARANCES = 5_000_000;

const CHOICES: readonly Choice[] = [
  { value: 'P', help: 'periodic: a random pattern for each edge' },
  { value: 'B', help: 'bounded: uneven absences, each shorter than Δ' },
  { value: 'R', help: 'recurrent: uneven absences, a few of them long' },
  { value: 'markov', help: 'edge-Markovian: edges appear and vanish by chance at each step' },
  { value: 'static', help: 'every edge is always present' },
];

const DYNAMICS: Parameter<string> = {
  name: 'dynamics',
  placeholder: 'CLASS',
  help: 'how edges come and go',
  accepts: 'P, B, R, markov or static',
  default: 'P',
  choices: CHOICES,
  parse: (text) => CHOICES.find(({ value }) => value === text)?.value ?? null,
};

const of = (value: string, fallback: string): Pick<Parameter, 'needs' | 'default'> => ({
  needs: { option: DYNAMICS.name, value },
  default: fallback,
});
const PERIOD = wholeNumber('period', 'the period', [1, 10_000], of('P', '4'));
const DENSITY = realNumber('density', 'the chance that an edge is present at a step', 1, of('P', '0.5'));
const DELTA = wholeNumber('delta', 'Δ: every absence is shorter', [1, MOST_STEPS], of('B', '4'));
const GAP = wholeNumber('gap', 'the longest absence between appearances', [1, MOST_STEPS], of('R', '30'));
const BIRTH = realNumber('birth', 'the chance that an absent edge appears', 1, of('markov', '0.2'));
const DEATH = realNumber('death', 'the chance that a present edge vanishes', 1, of('markov', '0.3'));
const STEPS = wholeNumber('steps', 'the steps to draw, which then repeat', [1, MOST_STEPS], of('markov', '100'));

export const DYNAMICS_PARAMETERS: readonly Parameter[] = [DYNAMICS, PERIOD, DENSITY, DELTA, GAP, BIRTH, DEATH, STEPS];

export function dynamicsOf(settings: Settings, random: Random, edges: number): Dynamics {
  switch (settings.get(DYNAMICS)) {
    case 'P':
      return periodic(random, edges, settings.get(PERIOD), settings.get(DENSITY));
    case 'B':
      return bounded(random, settings.get(DELTA));
    case 'R':
      return recurrent(random, settings.get(GAP));
    case 'markov':
      return markovian(random, edges, settings.get(BIRTH), settings.get(DEATH), settings.get(STEPS));
    default:
      return { claim: 'class P period 1', draw: () => ALWAYS };
  }
}

function periodic(random: Random, edges: number, period: number, density: number): Dynamics {
  requireAtMost(edges * period, MOST_PATTERN_DIGITS, 'pattern digits', '--period or the size of the graph');
  const known = new Map<string, Schedule>();
  const draw = (): Schedule => {
    let digits = '';
    while (digits.length < period) digits += random.chance(density) ? '1' : '0';
    if (!digits.includes('1')) digits = '1'.padStart(1 + random.below(period), '0').padEnd(period, '0');
    const schedule = known.get(digits) ?? schedulePattern(digits);
    if (known.size < 4096) known.set(digits, schedule);
    return schedule;
  };
  return { claim: `class P period ${period}`, draw };
}

function bounded(random: Random, delta: number): Dynamics {
  const absence = (): number => random.below(delta);
  const stay = (): number => 1 + random.below(Math.ceil(delta / 2));
  return { claim: `class B delta ${delta}`, draw: () => unevenRound(random, absence, stay, 0) };
}

function recurrent(random: Random, gap: number): Dynamics {
  // Cubing makes most absences short and a few long.
  const absence = (): number => 1 + Math.floor(gap * random.next() ** 3);
  const stay = (): number => 1 + random.below(3);
  return { claim: 'class R', draw: () => unevenRound(random, absence, stay, absence()) };
}

/** Two to four appearances, repeated. Each edge's round has its own length, so the graph has no short period. */
function unevenRound(random: Random, absence: () => number, stay: () => number, delay: number): Schedule {
  const pairs: number[] = [];
  const first = absence();
  const origin = delay + random.below(first + 1);
  let step = origin;
  for (let left = 2 + random.below(3); left > 0; left--) {
    pairs.push(step, (step += stay()) - 1);
    step += left > 1 ? absence() : first;
  }
  return scheduleEvery(pairs, step - origin);
}

/** Draws how long each state lasts, so that the cost follows the changes and not the steps. */
function markovian(random: Random, edges: number, birth: number, death: number, steps: number): Dynamics {
  const presence = birth / (birth + death);
  requireAtMost(
    edges * (1 + steps * presence * death),
    MOST_APPEARANCES,
    'appearances',
    '--steps or the size of the graph',
  );
  const duration = (change: number): number => 1 + Math.floor(Math.log1p(-random.next()) / Math.log1p(-change));
  const draw = (): Schedule => {
    const pairs: number[] = [];
    for (let step = random.chance(presence) ? 0 : duration(birth); step < steps; step += duration(birth)) {
      pairs.push(step, Math.min((step += duration(death)), steps) - 1);
    }
    if (pairs.length > 0) return scheduleEvery(pairs, steps);
    const only = random.below(steps);
    return scheduleEvery([only, only], steps);
  };
  return { claim: 'class R', draw };
}
