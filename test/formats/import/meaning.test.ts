/** A random graph, written as a table under a random reading, comes back as it was, or a question leads to it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionsOf } from '../../../server/src/formats/import/flags';
import { importData } from '../../../server/src/formats/import/import';
import { previewImport } from '../../../server/src/formats/import/preview';
import { analyse } from '../../../server/src/language/analyse';
import { TEXT_SAMPLES } from './samples';
import { edges, folder, imported, question, reachable } from './support';

const pad = (value: number) => `${value}`.padStart(2, '0');
/** Each writes a time of 0 to 27 units, and says how many steps a unit is. */
const NOTATIONS: [write: (time: number) => string, steps: number][] = [
  [(time) => `${time + 100}`, 1],
  [(time) => `${1_900_000_000 + time}`, 1],
  [(time) => `2031-03-${pad(time + 1)}`, 1],
  [(time) => `${pad(time + 1)}/03/2031`, 1],
  [(time) => `03/${pad(time + 1)}/31`, 1],
  [(time) => `31/03/${pad(time + 1)}`, 1],
  [(time) => `2031-03-01T08:${pad(time)}:00Z`, 60],
  [(time) => `8:${pad(time)}`, 60],
];
const ENDS = [
  ['source', 'target'],
  ['from', 'to'],
  ['id1', 'id2'],
  ['sender', 'recipient'],
  ['who', 'whom'],
  ['station_a', 'station_b'],
];
const TIMES = {
  contacts: [['time'], ['timestamp'], ['seen']],
  intervals: [
    ['start', 'end'],
    ['opens', 'closes'],
    ['t1', 't2'],
  ],
  trips: [
    ['departure', 'arrival'],
    ['pickup_time', 'dropoff_time'],
    ['t1', 't2'],
  ],
};
const OTHERS: [string, (row: number) => string][] = [
  ['weight', (row) => `${(row % 3) + 1.5}`],
  ['room', (row) => ['lab', 'hall'][row % 2]],
  ['foo', (row) => `${(7 * row) % 5}`],
];

const pick = <T>(list: readonly T[]) => fc.constantFrom(...list);
const tables = fc.record({
  rows: fc.array(
    fc.tuple(
      fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 2, maxLength: 2 }),
      fc.nat(20),
      fc.integer({ min: 1, max: 7 }),
    ),
    { minLength: 3, maxLength: 16 },
  ),
  names: pick([
    ['ash', 'birch', 'cedar', 'elm', 'fir'],
    ['11', '12', '13', '14', '15'],
  ]),
  kind: pick(['contacts', 'intervals', 'trips'] as const),
  ends: pick(ENDS),
  words: fc.nat(2),
  notation: pick(NOTATIONS),
  others: fc.subarray(OTHERS, { maxLength: 1 }),
  order: pick(['ends first', 'times first', 'others first']),
  separator: pick([',', ';', '\t', ' ']),
  hasHeader: fc.boolean(),
});

function stepsOf(text: string) {
  const { names, edges } = analyse(text).graph;
  const steps = edges.flatMap(({ from, to, directed, services }) =>
    services.flatMap(({ schedule: { ranges }, latency }) =>
      Array.from({ length: 1700 }, (_, step) => step)
        .filter((step) => ranges.some((first, at) => at % 2 === 0 && first <= step && step <= ranges[at + 1]))
        .map((step) => lineOf(names[from], names[to], directed, step, latency)),
    ),
  );
  return steps.sort().join('\n');
}

const lineOf = (from: string, to: string, directed: boolean, step: number, latency: number) =>
  `${directed ? `${from} > ${to}` : [from, to].sort().join(' - ')} ${step} ${latency}`;

test('the same graph comes back, or a question leads to it', async () => {
  const property = fc.asyncProperty(
    tables,
    async ({ rows, names, kind, ends, words, notation: [write, unit], others, order, separator, hasHeader }) => {
      const arrange = (pair: string[], times: string[], rest: string[]) =>
        (order === 'ends first'
          ? [pair, times, rest]
          : order === 'times first'
            ? [times, pair, rest]
            : [rest, pair, times]
        )
          .flat()
          .join(separator);
      const header = arrange(
        ends,
        TIMES[kind][words],
        others.map(([name]) => name),
      );
      const lines = rows.map(([pair, time, length], row) =>
        arrange(
          pair.map((end) => names[end]),
          (kind === 'contacts' ? [time] : [time, time + length]).map(write),
          others.map(([, cell]) => cell(row)),
        ),
      );
      const directed =
        kind === 'trips' || (hasHeader && (ends[0] === 'sender' || (ends[0] === 'from' && kind === 'contacts')));
      const first = Math.min(...rows.map(([, time]) => time));
      const steps = rows.flatMap(([[from, to], time, length]) =>
        Array.from({ length: kind === 'intervals' ? length * unit + 1 : 1 }, (_, step) =>
          lineOf(names[from], names[to], directed, (time - first) * unit + step, kind === 'trips' ? length * unit : 1),
        ),
      );
      const expected = [...new Set(steps)].sort().join('\n');
      const text = [...(hasHeader ? [header] : []), ...lines].join('\n');
      for await (const result of reachable(text)) {
        if (stepsOf(result.text) !== expected) continue;
        // The recorded reading gives the same, unasked, whatever the order of the rows.
        const turned = [...(hasHeader ? [header] : []), ...lines.toReversed()].join('\n');
        return void expect((await importData(Buffer.from(turned), optionsOf(result.report.flags))).text).toBe(
          result.text,
        );
      }
      expect.unreachable(`No answers lead to the graph of\n${text}`);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: Number(process.env.FUZZ_ROUNDS ?? 120), endOnFailure: true });
});

test.each(Object.entries(TEXT_SAMPLES))(
  "the preview's whole reading of %s gives its result, unasked",
  async (_, text) => {
    const { flags, result } = await previewImport(Buffer.from(text), []);
    expect(await previewImport(Buffer.from(text), flags)).toMatchObject({
      flags,
      questions: [],
      result: { output: result!.output },
    });
  },
);

test('a preview takes the first choice of each question, and shows the roles', async () => {
  const { table, questions, flags } = await previewImport(Buffer.from('a,b,01/02/2031,4\nb,c,02/02/2031,3\n'), []);
  expect(table?.roles).toEqual([['source'], ['target'], ['time'], []]);
  expect(questions.map(({ choices }) => choices[0].flags[0])).toEqual(['--columns', '--day-first']);
  expect(flags).toEqual(expect.arrayContaining(['--no-header', '--undirected', '--day-first']));
});

test('the report begins with the direction, the step, the crossing, the span and what is left out', () => {
  expect(imported('sender,recipient,date,note\na,b,2031-03-01,x\nb,c,2031-03-05,y\n').report.notes.slice(0, 5)).toEqual(
    [
      'Edges are directed, as the header says (--undirected).',
      'Times are dates. Step 0 is 2031-03-01, and a step is 1 d (--step).',
      'A crossing takes 1 step, which is 1 d (--latency).',
      'The first time is 2031-03-01, and the last is 2031-03-05, in step 4.',
      'Left out: "note" (--columns).',
    ],
  );
});

test('rows that cannot be read stop the import, unless they are a stray few', () => {
  const table = (bad: number) => `u,v,t\n${'a,b,1\n'.repeat(40)}${'a,b,soon\n'.repeat(bad)}`;
  expect(imported(table(2)).report.warnings).toEqual(['2 of 42 rows cannot be read.']);
  expect(question(table(3)).message).toContain('3 of 43 rows cannot be read');
  expect(imported(table(3), { skipUnreadable: true }).report.imported).toBe(40);
});

test('a coarse step makes no connection that the times do not allow', () => {
  const row = fc.tuple(fc.nat(30), fc.nat(12), fc.nat(12));
  const property = fc.property(
    row,
    row,
    fc.integer({ min: 2, max: 9 }),
    fc.boolean(),
    (first, second, step, areTrips) => {
      const [header, cells] = areTrips
        ? ['departure,arrival', ([start, , length]: number[]) => [start, start + length]]
        : ['open,close,latency', ([start, span, length]: number[]) => [start, start + span, length]];
      const { edges } = imported(`u,v,${header}\na,b,${cells(first)}\nb,c,${cells(second)}\n`, { step: `${step}` })
        .model.graph;
      const [[there], [onward]] = edges.map(({ services }) => services);
      const isCaught = there.schedule.ranges[0] + there.latency <= onward.schedule.ranges[1];
      expect(!isCaught || first[0] + first[2] <= second[0] + (areTrips ? 0 : second[1])).toBe(true);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('a pattern reads any notation, also over several columns', () => {
  const text = "u,v,d,h\na,b,1 of March 2031,8 o'clock\nb,c,2 of March 2031,9 o'clock\n".replaceAll(" o'clock", 'h');
  const { text: graph } = imported(text, {
    columns: 'u,v,time,time',
    timePattern: "d 'of' MMMM yyyy H'h'",
    step: '1h',
  });
  expect(graph).toContain('a -- b at 0\nb -- c at 25\n');
});

test('a file of another kind is refused', () => {
  const feature = {
    type: 'Feature',
    properties: { name: 'a', kind: 'b' },
    geometry: { type: 'Point', coordinates: [1, 2] },
  };
  expect(question(JSON.stringify({ type: 'FeatureCollection', features: [feature] })).message).toContain('GeoJSON');
  expect(question('size 4\n....\n.##.\n....\n..#.\n').message).toContain('is no table');
  expect(question('line red stops a, b in 5 at 0\n').message).toContain('is .tvg already');
});

test('GEXF slices with a start and an end last that long', async () => {
  const slice = (start: number, end: number, to: string) =>
    `<gexf><graph mode="slice" start="${start}" end="${end}"><edges><edge source="a" target="${to}"/></edges></graph></gexf>`;
  expect(edges(folder({ 'x.gexf': slice(2030, 2032, 'b'), 'y.gexf': slice(2033, 2036, 'c') }))).toBe(
    'a -- b at 0..2 | a -- c at 3..6',
  );
});
