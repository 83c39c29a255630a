/**
 * Theorems 1 and 2: set cover, on a star and on a comb in class R.
 *
 * Each set has a turn in which the agent either takes it (visits its elements) or passes it (sits on the set's own
 * leaf). The check leaf p0 catches an agent that tries both, and `finish` has time for the leaves of k taken sets.
 */
import type { Random } from '../../../graph/random';
import { counted } from '../../../graph/wording';
import type { Point } from '../../../language/model';
import { fillLines } from '../../../language/print';
import type { Kind } from '../kind';
import { parseList, parseNumbers, wholeNumber, type Parameter } from '../parameters';
import { tabulate } from '../shapes';
import { chains, polar, printConstruction, totalSteps, type Block, type Construction } from './construction';

type Sets = readonly (readonly number[])[];

const MOST = 1000;
const SETS: Parameter<Sets> = {
  name: 'sets',
  placeholder: 'SETS',
  help: 'the sets, whose union is the universe; drawn from the seed if left out',
  accepts: `up to ${counted(MOST, 'set')} of numbers from 1 to ${MOST}, such as 1,2,4/2,4/3,5`,
  parse(text) {
    const sets = parseList(text, /[/;]/, (set) => parseNumbers(set, 1, MOST));
    return sets && sets.length <= MOST ? sets.map(ascending) : null;
  },
};
const ELEMENTS = wholeNumber('elements', 'the size of a drawn universe', [1, MOST], { default: '6', unless: 'sets' });
const SET_COUNT = wholeNumber('set-count', 'the number of sets to draw', [1, MOST], { default: '5', unless: 'sets' });
const K = wholeNumber('k', 'the most sets that a cover may use', [1, MOST], { default: '2' });

export const SET_COVER_KINDS: readonly Kind[] = [
  setCoverKind('theorem-1', 'set cover as a star in class R', '--sets 1,2,4/2,4/3,4/3,5 --k 2', onStar),
  setCoverKind('theorem-2', 'set cover as a comb in class R', '--elements 8 --set-count 6 --k 3 --seed 2', onComb),
];

function setCoverKind(name: string, summary: string, example: string, build: typeof onStar): Kind {
  return {
    name,
    group: 'Reductions',
    summary,
    example,
    source: SETS.name,
    parameters: [SETS, ELEMENTS, SET_COUNT, K],
    write(settings, random) {
      const k = settings.get(K);
      const sets = settings.optional(SETS) ?? drawSets(random, settings.get(ELEMENTS), settings.get(SET_COUNT), k);
      return printConstruction(build(sets, k));
    },
  };
}

function ascending(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** Every element is in a set, and no set is empty. The sets are about as large as leaves the answer in doubt. */
function drawSets(random: Random, elements: number, count: number, k: number): Sets {
  const chance = Math.min(0.7 / k, 0.5);
  const universe = tabulate(elements, (index) => index + 1);
  const sets = tabulate(count, () => universe.filter(() => random.chance(chance)));
  const covered = new Set(sets.flat());
  for (const element of universe) if (!covered.has(element)) sets[random.below(count)].push(element);
  return sets.map((set) => (set.length > 0 ? ascending(set) : [1 + random.below(elements)]));
}

function question(theorem: number, sets: Sets, k: number): string[] {
  return [
    `Theorem ${theorem}: the query has a journey exactly if at most ${k} of these sets hold all their elements.`,
    ...fillLines(sets.map((set, index) => `s${index + 1} = {${set.join(', ')}}`)).map((line) => `  ${line}`),
    'Element j is the leaf vj. The agent takes set i during takei, or passes it by sitting on pi.',
  ];
}

function turn(set: number, takeSteps: number): Block[] {
  const pass = { snapshot: `pass${set}`, steps: 1 };
  return [pass, { snapshot: `take${set}`, steps: takeSteps }, pass];
}

function onStar(sets: Sets, k: number): Construction {
  const setLeaves = sets.map((_, index) => `p${index + 1}`);
  const points = [...ascending(sets.flat()).map((element) => `v${element}`), ...setLeaves, 'p0'];
  const timeline = [
    ...sets.flatMap((set, index) => turn(index + 1, 2 * set.length)),
    { snapshot: 'check', steps: 2 },
    { snapshot: 'finish', steps: 2 * k - 1 },
  ];
  return {
    comments: question(1, sets, k),
    header: ['class R', 'topology star'],
    positions: [
      ['c', { x: 0, y: 0 }],
      ...points.map((name, index) => [name, polar(2, index / points.length)] as const),
    ],
    snapshots: [
      ...sets.flatMap((set, index) => [
        [`pass${index + 1}`, [`c -- p${index + 1}`]] as const,
        [`take${index + 1}`, set.map((element) => `c -- v${element}`)] as const,
      ]),
      ['check', ['c -- p0']],
      ['finish', setLeaves.map((leaf) => `c -- ${leaf}`)],
    ],
    timeline,
    start: 'c',
    deadline: totalSteps(timeline),
  };
}

/** The deadline is the sum of the snapshots: the paper's formula for it is one short. */
function onComb(sets: Sets, k: number): Construction {
  const universe = ascending(sets.flat());
  const [m, n] = [universe.length, sets.length];
  const teeth = ['p0', ...universe.map((element) => `v${element}`), ...tabulate(n + 1, (index) => `p${index + 1}`)];
  const toothEdges = new Map(teeth.map((tooth, index) => [tooth, `b${index} -- ${tooth}`]));
  const withBackbone = (names: readonly string[]): string[] => [
    'back',
    ...names.flatMap((name) => toothEdges.get(name) ?? []),
  ];
  const back = { snapshot: 'back', steps: m + n };
  const timeline = [
    ...sets.flatMap((_, index) => [back, ...turn(index + 1, 3 * m)]),
    back,
    { snapshot: 'check', steps: 2 },
    { snapshot: 'finish', steps: m + n + 2 + 2 * k },
  ];
  return {
    comments: question(2, sets, k),
    header: ['class R', 'topology comb'],
    positions: [
      ...teeth.map((_, x): [string, Point] => [`b${x}`, { x, y: 1.5 }]),
      ...teeth.map((tooth, x): [string, Point] => [tooth, { x, y: 0 }]),
    ],
    snapshots: [
      ['back', chains(teeth.map((_, index) => `b${index}`))],
      ...sets.flatMap((set, index) => [
        [`pass${index + 1}`, withBackbone([`p${index + 1}`])] as const,
        [`take${index + 1}`, withBackbone(set.map((element) => `v${element}`))] as const,
      ]),
      ['check', ['b0 -- p0']],
      ['finish', withBackbone(teeth.slice(m + 1))],
    ],
    timeline,
    start: 'b0',
    deadline: totalSteps(timeline),
  };
}
