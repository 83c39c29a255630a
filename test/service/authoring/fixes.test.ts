import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presenceOf } from '../../../server/src/graph/graph';
import { isPresent } from '../../../server/src/graph/schedule';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';
import { applyEdits } from '../../../server/src/language/text';
import { quickFixes } from '../../../server/src/service/fixes/fixes';
import { followAdvice } from '../../../server/src/service/fixes/no-journey';
import { failedExpectations } from '../../../server/src/service/results/expectations';
import { sourceActions } from '../../../server/src/service/source-actions';
import { cursorVariants } from '../../support/cursor';
import { anyTiming, textOf } from '../../support/instance';
import { EditedFile } from '../edited-file';

const codesOf = (text: string) => check(analyse(text)).map(({ code }) => code);

/** The text after each fix, by title. */
function fixesOf(text: string, code: string) {
  const model = analyse(text);
  const diagnostics = check(model);
  const diagnostic = diagnostics.find((found) => found.code === code);
  const fixes = diagnostic ? quickFixes(model, diagnostics, diagnostic) : [];
  return new Map(fixes.map(({ title, edits }) => [title, applyEdits(text, edits)]));
}

const CLOCK = 'clock 06:00 step 1min\n';
const LINE = `${CLOCK}line red stops a, b at 06:00 every 10min\n`;
const SNAPSHOTS = 'snapshot x { a -- b }\nsnapshot y { b -- c }\n';

/** `[old|new]` marks what the fix changes. */
const CASES: Record<string, [title: string, change: string][]> = {
  'bound-exceeded': [
    ['Raise Δ to 6', 'class B delta [2|6]\n"🚢" -- b pattern 100\nb -- c at 5 every 6\n'],
    ['Add 1 step in every 4 to "🚢" -- b', 'class B delta 2\n"🚢" -- b pattern [0100|0101]\n'],
    ['Add 2 steps in every 9 to these 2 edges', 'class B delta 3\na -- b -- c at [|1, ]4[|, 7] every 9\n'],
    ['Add 3 steps to a -- b', 'class B delta 3\nlifetime 12\na -- b at [|2, ]4[|, 7, 10] latency 2\n'],
    [
      'Add 499,999,999,999 steps to a -- b',
      'class B delta 2\nlifetime 1000000000000\na -- b at 1[|\na -- b at 3 every 2 until 999999999999]\n',
    ],
    [
      'Add 3 steps to a -> b',
      'class B delta 3\nb -> a\na -> b at 9 every 2 latency 2 # late[|\na -> b at 2, 5, 8 latency 2]\n',
    ],
    [
      'Add 1 step in every 4 to b -- c',
      `class B delta 3\n${SNAPSHOTS}[|b -- c at 2 every 4\n]timeline x for 2, x, y repeat\n`,
    ],
    ['Change the claim to class P period 4', 'class [B delta 2|P period 4] # why\na -- b pattern 0100\n'],
    ['Make the timeline repeat', `class B delta 2\nlifetime 9\n${SNAPSHOTS}timeline x, y[| repeat]\n`],
  ],
  'period-mismatch': [
    ['Make a -- b repeat every 4 steps', 'class P period 4\na -- b pattern 1000\na -- b at 1 every [3|4]\n'],
    ['Make a -- b repeat every 4 steps', 'class P period 4\na -- b pattern [011|0110]\n'],
    ['Make this closure repeat every 4 steps', 'class P period 4\na -- b\nclosed a -- b at 1[| every 4]\n'],
    ['Set the period to 10min', `${CLOCK}class P period [5min|10min]\na -- b at 06:01 every 10min\n`],
    ['Set the period to 6', 'class P period [2|6]\na -- b pattern 01\nb -- c pattern 011\n'],
    ['Change the claim to class B delta 6', 'class [P period 3|B delta 6]\na -- b at 5 every 3\n'],
  ],
  'not-recurrent': [
    ['Make a -- b repeat every 6 steps', 'class R\na -- b at 1, 4..5[| every 6] latency 2\n'],
    ['Make a -- b repeat every 4 steps', 'class R\na -- b at 1 every 4[ until 9|]\n'],
    ['Make a -- b repeat every 4 steps', 'class P period 4\na -- b [at 7..8|pattern 1001]\n'],
    ['Make a -- b repeat every 6 steps', 'class B delta 3\na -- b [at 5|pattern 001001]\n'],
    ['Make a -- b repeat every 4 steps', 'class R\na -- b at 1[|\na -- b pattern 0101]\nb -- a at 3\n'],
    ['Give the graph a lifetime of 6', 'class R[|\nlifetime 6]\na -- b at 5\n'],
    ['Remove the claim', '[class R\n|]a -- b at 5\n'],
  ],
  'edge-never-present': [
    ['Make a -- c always present', 'a -- b -- c\na -- c[ pattern 00|] latency 2\n'],
    ['Remove a -- c', 'a -- b -- c\n[a -- c never # shut\n|]'],
    ['Remove b -- c', 'a -- b\nc -- d -- a\na -- b[ -- c| never\nc] -- d never\n'],
  ],
  'periodic-disconnected': [['Make b -- c always present', 'class P\na -- b\nb -- c[ never|]\n']],
  disconnected: [
    ['Set c and d aside with except', 'a -- b\nc -- d\nsolve cover from a[| except c, d]\n'],
    ['Add the edge a -- c', 'a -- b\nc -- d[|\na -- c]\nstart a\n'],
    ['Remove the vertex z', 'vertex a[, z at (1, 2)|]\na -- b\n'],
  ],
  'topology-mismatch': [
    ['Change to cycle', 'topology [tree|cycle]\na -- b -- c -- a\n'],
    ['Remove the claim', '[topology tree\n|]a -- b -- c -- a -- d\n'],
  ],
  'not-temporally-connected': [
    ['Change to connected temporally by 06:05', `${CLOCK}a -- b latency 5\nconnected temporally by [06:01|06:05]\n`],
    ['Remove the claim', '[connected temporally\n|]a -> b\n'],
  ],
  'snapshot-disconnected': [['Remove the claim', '[connected always\n|]a -- b pattern 01\n']],
  'interval-disconnected': [
    ['Change to connected interval 4', 'connected interval [9|4]\na -- b at 0..4\na -> b -> a at 2..\n'],
  ],
  'unknown-line': [['Change to red', `${LINE}journey a -> b on [rde|red]\n`]],
  'unused-change': [
    ['Remove this change line', 'a -- b\n[change 2\n|]'],
    ['Leave c out here', `${LINE}b -- c\nchange 2 at [c, |]b\n`],
  ],
  'unknown-vertex': [['Change to "🚢 bay"', 'a -- "🚢 bay"\nstart ["🚢 bya"|"🚢 bay"]\n']],
  'unknown-snapshot': [
    ['Create an empty snapshot night', 'snapshot x { a -- b }\n[|snapshot night { }\n]timeline x, night\n'],
  ],
  duplicate: [
    ['Remove this start line', 'a -- b\nstart a\n[start b\n|]'],
    ['Remove the first lifetime line', '[lifetime 3\n|]a -- b\nlifetime 4\n'],
    ['Remove this snapshot', 'snapshot x { a -- b }\n[snapshot x {\n  a -- b\n}\n|]timeline x\n'],
    ['Remove this clause', 'a -- b\nsolve cover by 3 from a[ by 4|]\n'],
    ['Remove this colour', `${LINE}line red colour red\nline red[ colour blue|]\n`],
    ['Remove this change line', `${LINE}change 1 at a, b\n[change 2 at b\n|]`],
    ['Remove this position', 'vertex a at (0, 0), a[ at (1, 1)|]\n'],
  ],
  uncoverable: [
    ['Set b aside with except', 'a -> b\na -> c\nsolve cover from a[| except b] expect 1\n'],
    ['Set c aside with except', 'a -> b\na -> c\na -> d\nsolve cover except b[|, c] from a\n'],
  ],
  'unknown-edge': [['Change to a -- b', 'a -- b\nclosed [a -> b|a -- b] at 3\n']],
  'bad-value': [
    ['Change to visit', 'a -- b\nsolve cover from a [to|visit] b, a\n'],
    ['Change to ->', `${LINE}walk b [--|->] a in 1 from red to red\n`],
    ['Change to 5..9', 'a -- b at [9..5|5..9]\n'],
    ['Change to 1', 'a -- b at 1 every [0|1]\n'],
    ['Change to 2', 'a -- b latency [1.6|2]\n'],
    ['Add clock 00:00 step 1min', '[|clock 00:00 step 1min\n]a -- b at 07:30\n'],
    ['Change to 25:00, on the next day', `${CLOCK}a -- b at 23:00 every 10min until [01:00|25:00]\n`],
    ['Change to 07:30', `${CLOCK}a -- b at [7.30|07:30]\n`],
    [
      'Change to at 07:00 every 5min until 08:00',
      `${CLOCK}line x stops a, b at 07:00[..08:00|] every 5min[| until 08:00]\n`,
    ],
    ['Keep only *', 'a -- b\nsolve fastest cover from *[, a|]\n'],
    ['Add by 7, the earliest arrival', 'a -- b latency 3\nsolve latest from a to b after 4[| by 7] # soon\n'],
    ['Add start a', 'a -- b\n[|start a\n]solve cover\n'],
    ['Keep only b', 'a -- b\nsolve foremost from a to b[, a|]\n'],
    ['Do not include x here', 'snapshot x { a -- b[, x|] }\ntimeline x\n'],
    ['Do not include x here', 'snapshot x {\n[  x,\n|]  a -- b\n}\ntimeline x\n'],
  ],
  syntax: [
    ['Change to solve', 'a -- b\n[slove|solve] cover from a\n'],
    ['Use plain quotes and dashes', '[“a b” –|"a b" --] c\n'],
    ['Close the snapshot', 'snapshot x {\n  a -- b # last[|\n}]\ntimeline x\n'],
    ['Close the snapshot', 'snapshot x { a -- b[| }]\ntimeline x\n'],
    ['Add a comma', 'line x stops a, b[|,] # out\n  at 1[|,]\n  back at 2\n'],
    ['Join the lines', 'line x[\n |] stops a, b[|,]\n  at 1\n'],
    ['Put the colour in quotes', 'line x colour [#e4002b|"#e4002b"] stops a, b at 1\n'],
    ['Change to 1h30min', `${CLOCK}a -- b latency [1h 30 min|1h30min]\n`],
    ['Close the quotes', 'a -- "b c[|"]\n'],
    ['Remove the comma', 'a -- b at 1[,|]\n'],
    ['Change to 5..9', 'a -- b at [5-9|5..9]\n'],
    ['Change to --', 'a [-|--] b\n'],
    ['Change to ->', 'a [-->|->] b\n'],
    ['Change to "St-Malo"', 'a -- [St-Malo|"St-Malo"] at 1\n'],
    ['Move latency 2', 'a -- b[ latency 2|] at 1, 3[| latency 2] # why\n'],
    ['Move for 2', 'a -- b\ntask a[| for 2] at 1..3[ for 2|]\n'],
    ['Add the commas', 'a -- b at 1[|,] 3[|,] 5..7[|,] 9 every 10\n'],
    ['Start the repeat at 0', 'a -- b [|at 0 ]every 4\n'],
    ['Change to "north light"', '[north light|"north light"] -- b\n'],
    ['Change to "old north gate"', 'a -- [old north gate|"old north gate"] at 3\n'],
    ['Change to "gate 3"', 'a -- "gate 3"\nsolve foremost from a to [gate 3|"gate 3"] by 4\n'],
    ['Remove this clause', 'a -- b\nsolve fastest from a to b[ return|]\n'],
  ],
  unreachable: [
    ['Make the timeline repeat', `${SNAPSHOTS}timeline y, x[| repeat]\nsolve cover from a\n`],
    ['Leave from step 0', 'a -- b at 1\nsolve cover from a[ after 5|]\n'],
    ['Do not visit c', 'c -> a -> b\nsolve cover from a visit [c, |]b\n'],
  ],
  'invalid-journey': [
    ['Pass without doing the task', 'a -- b\ntask b at 0\njourney a -> b[ task|]\nsolve foremost from a to b\n'],
    ['Leave at step 4', 'a -- b\ntask a for 4\njourney a task -> b at [1|4]\n'],
    ['Leave at step 3', 'a -- b at 3\njourney a -> b at [1|3]\n'],
    ['Leave at 06:10', `${LINE}journey a -> b on red at [06:01|06:10]\n`],
    ['End the journey at b', 'c -> a -> b\njourney a -> b[ -> c -> a|]\n'],
  ],
  'not-applicable': [
    ['Change to held-karp', 'a -- b\nsolve cover from a using [heldkarp|held-karp]\n'],
    ['Change to path', 'a -- b\nsolve cover from a using [cycle|path]\n'],
    ['Let the algorithm be chosen automatically', 'a -- b\nsolve foremost[ using path|] from a to b\n'],
  ],
  'self-loop': [
    ['Remove the loop', 'a -- b[ -- b|] -- c at 1\n'],
    ['Remove the loop', 'a -- b\n[b -- b\n|]'],
    ['Remove the loop', '[a -- a|vertex a]\nstart a\n'],
    ['Remove the loop', 'snapshot x { [a -- a, |]a -- b }\ntimeline x\n'],
  ],
  'outside-lifetime': [
    ['Raise the lifetime to 10', '# lifetime\nlifetime [5|10]\na -- b at 1, 9\n'],
    ['Raise the lifetime to 09:01', `${CLOCK}lifetime [08:00|09:01]\nline x stops a, b at 07:00, 09:00\n`],
    ['Remove the steps past the lifetime', 'lifetime 5\na -- b at [9, 1, 3..7|1, 3..4]\n'],
    ['Make the timeline repeat', `${SNAPSHOTS}timeline x, y[| repeat]\na -- c at 7\n`],
  ],
  'similar-name': [
    ['Change Dock to dock everywhere', 'dock -- a\n[Dock|dock] -- a\nstart [Dock|dock]\n'],
    ['Change dock to Dock everywhere', '[dock|Dock] -- a\nDock -- a\n'],
  ],
  'unused-snapshot': [
    ['Remove the snapshot z', `${SNAPSHOTS}[snapshot z { x }\n|]timeline x, y\n`],
    ['Add y to the timeline', `${SNAPSHOTS}timeline x for 2[|, y], repeat\n`],
    ['Add a timeline that shows the snapshots in turn', `${SNAPSHOTS}[|timeline x, y repeat\n]`],
  ],
};

const rows = Object.entries(CASES).flatMap(([code, cases]) =>
  cases.map(([title, change]) => ({ code, title, change })),
);

test.each(rows)('$code: $title in $change', ({ code, title, change }) => {
  const [befores, afters] = ['$1', '$2'].map((side) =>
    cursorVariants(`${change.replace(/\[([^|]*)\|([^\]]*)\]/g, side)}$0`),
  );
  befores.forEach(({ text }, variant) => {
    const fixes = fixesOf(text, code);
    expect([...fixes.keys()]).toContain(title);
    expect(fixes.get(title)).toBe(afters[variant].text);
    expect(codesOf(afters[variant].text)).toEqual([]);
  });
});

test('where only solving shows that there is no journey, a fix takes the advice of the note', async () => {
  const text = 'hub -- a\nhub -- "b, c"\nhub -- d\nhub -- e\nsolve cover from hub except e by 4';
  expect(codesOf(text)).toEqual([]);
  const { model, results } = await new EditedFile(text).solveAll();
  const [{ edits }] = followAdvice(model, results, text.length);
  const mended = await new EditedFile(applyEdits(text, edits)).solveAll();
  expect(mended.results.get(0)).toMatchObject({ query: { visit: { length: 3 } }, result: { value: 3 } });
});

test('with two faults, a period error still has a fix that mends its edge', () => {
  const fixes = fixesOf('class P period 4\na -- b at 1 every 3\nb -- c at 2\n', 'period-mismatch');
  expect(codesOf(fixes.get('Make a -- b repeat every 4 steps')!)).toEqual(['not-recurrent']);
});

test('a fix that would trade one problem for another is not offered', () => {
  expect([...fixesOf('lifetime 3\na -- b\nb -- c never\nstart c\n', 'edge-never-present').keys()]).toEqual([
    'Make b -- c always present',
  ]);
});

test('a file too large for trials still has the fixes that are no guesses', () => {
  const text = `class B delta 2\n${Array.from({ length: 4000 }, (_, at) => `v${at} -- v${at + 1}\n`).join('')}v0 -- z pattern 100\n`;
  const fixes = fixesOf(text, 'bound-exceeded');
  expect([...fixes.keys()]).toEqual([
    'Raise Δ to 3',
    'Add 1 step in every 3 to v0 -- z',
    'Change the claim to class P period 3',
  ]);
  for (const fixed of fixes.values()) expect(codesOf(fixed)).toEqual([]);
});

test("JBotSim's format is converted", () => {
  const [fixed] = fixesOf('vertices\r\na 1 2\r\nb 3 4\r\nedges\r\na b 10-40\r\n', 'foreign-format').values();
  expect(fixed).toContain('clock 10 step 1\r\n\r\nvertex a at (1, 2), b at (3, 4)\r\n\r\na -- b at 0..29\r\n');
  expect(codesOf(fixed)).toEqual([]);
});

test('any edge can be brought inside Δ and made to repeat, and loses no step to Δ', () => {
  const lifetimes = fc.option(fc.integer({ min: 1, max: 40 }), { nil: undefined });
  const timings = fc.array(anyTiming, { minLength: 1, maxLength: 2 });
  const seen = new Set<string>();
  const property = fc.property(timings, lifetimes, fc.integer({ min: 1, max: 5 }), (links, lifetime, delta) => {
    const text = `class B delta ${delta}\n${textOf({ size: 2, lifetime, links: links.map((link) => ({ ...link, from: 0, to: 1, directed: false })) })}`;
    const code = codesOf(text).find((found) => found === 'bound-exceeded' || found === 'not-recurrent');
    if (!code) return;
    seen.add(code);
    const fixed = [...fixesOf(text, code)].find(([title]) => /^(Add|Make)/.test(title))![1];
    expect(check(analyse(fixed)).filter(({ severity }) => severity === 'error')).toEqual([]);
    const [before, after] = [text, fixed].map((source) => presenceOf(analyse(source).graph.edges[0]));
    for (let step = 0; step < 100; step++) expect(isPresent(after, step) || !isPresent(before, step)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
  expect(seen.size).toBe(2);
});

test('no smaller set of steps brings a pattern inside Δ', () => {
  const ones = (digits: string) => digits.replaceAll('0', '').length;
  const patterns = Array.from({ length: 127 }, (_, bits) => (bits + 1).toString(2).padStart(7, '0'));
  for (const delta of [2, 3]) {
    const holding = patterns.filter((digits) => !digits.repeat(2).includes('0'.repeat(delta)));
    for (const digits of patterns.filter((other) => !holding.includes(other))) {
      const supersets = holding.filter((other) => [...digits].every((digit, at) => digit <= other[at]));
      const fixed = [...fixesOf(`class B delta ${delta}\na -- b pattern ${digits}`, 'bound-exceeded').values()][1];
      expect(ones(fixed.slice(-7)), digits).toBe(Math.min(...supersets.map(ones)));
    }
  }
});

test('a failed expect is updated', async () => {
  const { model, results } = await new EditedFile('a -- b at 3\nsolve cover from a expect 1\n').solveAll();
  const diagnostics = failedExpectations(model, results);
  const [{ edits }] = quickFixes(model, diagnostics, diagnostics[0]);
  expect(applyEdits(model.text, edits)).toBe('a -- b at 3\nsolve cover from a expect 4\n');
});

test.each([
  ['Declare class P period 2', 'graph g[|\nclass P period 2]\n"🚢" -- b$0 pattern 01\n'],
  ['Declare class P period 2', '# top\n[|class P period 2\n\n]a -- b$0 pattern 01\n'],
  ['Declare class B delta 6', 'class [bounded|B delta 6]\na -- b$0 at 5 every 2\n'],
  ['Declare topology path', 'class R[|\ntopology path]\na -- b$0\n'],
  ['Record the result as expect 4', 'a -- b at 3\nsolve cover from a$0[| expect 4] # why\nsolve cover from b\n'],
  ['Record the result as expect none', 'a -- b at 3\nsolve cover$0 expect [4|none] from a by 2\n'],
  ['Record the result as expect 1', 'a -- b$0[|\nsolve cover from a expect 1]\n'],
  ['Record the result as expect 06:50', `${LINE}solve latest from a to b$0 by 06:55[| expect 06:50]\n`],
  ['Record the result as expect 1min', `${LINE}solve fastest cover$0 from *[| expect 1min]\n`],
  ['Record 2 results as expect', '$0a -- b\nsolve cover from a[| expect 1]\nsolve shortest from a to b[| expect 1]\n'],
  [
    'Insert the journey as a journey line',
    '"🚢" -- b -- c at 3, 7\nsolve cover$0 from "🚢"[|\njourney "🚢" -> b at 3 -> c at 7]\n',
  ],
])('%s in %j', async (title, change) => {
  const [befores, afters] = ['$1', '$2'].map((side) => cursorVariants(change.replace(/\[([^|]*)\|([^\]]*)\]/g, side)));
  for (const [variant, { text, offset }] of befores.entries()) {
    const file = await new EditedFile(text).solveAll();
    const titled = () => sourceActions(file.model, file.results, offset).find((action) => action.title === title);
    await file.set(applyEdits(text, titled()!.edits)).solveAll();
    expect(file.model.text).toBe(afters[variant].text);
    expect([...check(file.model), ...failedExpectations(file.model, file.results)]).toEqual([]);
    if (!title.startsWith('Insert')) expect(titled()).toBeUndefined();
  }
});

test('a failed expect of a latest departure is updated, from either side', async () => {
  for (const wrong of [3, 9]) {
    const { model, results } = await new EditedFile(
      `a -- b at 3, 7\nsolve latest from a to b expect ${wrong}`,
    ).solveAll();
    expect(failedExpectations(model, results)).toMatchObject([
      { message: `Expected ${wrong}, but the optimum is 7.`, fix: { title: 'Change to expect 7' } },
    ]);
  }
});

test('an outdated result is not written down', async () => {
  const file = (await new EditedFile('a -- b at 3\nsolve cover from a\n').solveAll()).replace('3', '5');
  expect(sourceActions(file.model, file.results, 20).map(({ id }) => id)).toEqual(['declareTopology']);
});
