import { describe, expect, test } from 'vitest';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';

/** The source marks each place at fault as ⟦text⟧. */
function expectFaults(marked: string, code: string, ...messageParts: string[]) {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const source = `# 🚢\n${marked}`.replaceAll('\n', lineEnd);
    const text = source.replace(/[⟦⟧]/g, '');
    const diagnostics = check(analyse(text));
    const remarked = diagnostics.reduceRight(
      (rest, { span }) => `${rest.slice(0, span.start)}⟦${rest.slice(span.start, span.end)}⟧${rest.slice(span.end)}`,
      text,
    );
    expect(remarked, diagnostics.map(({ message }) => message).join('\n')).toBe(source);
    for (const found of diagnostics)
      expect(code.includes(' ') ? `${found.severity} ${found.code}` : found.code).toBe(code);
    for (const part of messageParts) expect(diagnostics[0].message).toContain(part);
  }
}

describe('one mistake gives one diagnostic, with a witness', () => {
  test.each([
    ['a ⟦--⟧', 'syntax', 'a vertex name after `--`'],
    ['class P period 4\na -- b pattern 1000\na -- b ⟦at 1 every 3⟧', 'period-mismatch'],
    ['class P period 4\na -- b pattern 1100\nclosed a -- b ⟦at 5⟧', 'period-mismatch'],
    ['a -- b -- c -- a\nclosed a -- b ⟦always⟧', 'warning edge-never-present'],
    [
      'a -- b latency 5\ntask b at 1..3\nsolve ⟦cover⟧ from a',
      'warning unreachable',
      'begin by step 3',
      '2 steps later',
    ],
    [
      'a -- b -- c\ntask a, c for 2 at 0..2\nsolve ⟦cover⟧ from b',
      'warning uncoverable',
      'both a and c',
      '3 steps later',
    ],
    ['a -> b\nsolve cover from b visit b to ⟦a⟧', 'warning unreachable', 'can end at a'],
    ['a -> b\nsolve ⟦cover⟧ from a return', 'warning unreachable', 'visits b and then returns'],
    ['a -> b -- c\nsolve cover from b ⟦cross *⟧', 'warning unreachable', 'crosses a -> b'],
    [
      'a -- b\nc -- d -- e\nf -- g\nsolve ⟦cover⟧ from * except g',
      'warning uncoverable',
      '3 pieces',
      '`except a, b, f`',
    ],
    ['line x stops a, b at 1\nwalk b -- c in 1\nsolve cover from a on x visit ⟦c⟧', 'warning unreachable', 'aboard'],
    ['line x stops a, b at 1\nwalk b -> ⟦c⟧ in 1 from x to x', 'warning unused-change', 'No line stops at c'],
    ['walk a -- b in 1\nwalk b -- c in 1\njourney a -> b -> ⟦c⟧', 'invalid-journey', 'never follows a walk'],
    ['a -- b\njourney a -> ⟦b⟧ walk', 'invalid-journey', 'No walk leads'],
    ['a -- b\njourney a -> b ⟦task⟧', 'invalid-journey', 'no task at b'],
    [
      'clock 06:00 step 1min\na -- b latency 9min\ntask b at 06:00..06:12\njourney a -> b at 06:10 ⟦task⟧',
      'invalid-journey',
      '7min late',
    ],
    ['a -- b ⟦patern⟧ 01', 'syntax', 'Did you mean `pattern`?'],
    ['⟦lifetme⟧ 9\nclass R\na -- b at 3', 'syntax', 'Did you mean `lifetime`?'],
    ['a ⟦-⟧ b\nb -- c\nsolve cover from a', 'syntax', '`--` or `->`'],
    ['a ⟦–⟧ b', 'syntax', 'typographic dash'],
    ['⟦“north light”⟧ -- b\nstart "north light"', 'syntax', 'curly quotes'],
    ['a -- ⟦"b at 3⟧', 'syntax', 'closing `"`'],
    ['a -- ⟦"b\\q"⟧', 'syntax', 'backslash'],
    ['a -- b at 3⟦-5⟧', 'syntax', '3..5'],
    ['a -- st⟦.⟧john', 'syntax', 'double quotes'],
    ['a -- b at 1⟦,⟧\nb -- c', 'syntax', 'a step'],
    ['a -- b\nstart a⟦,⟧\nsolve cover', 'syntax', 'a vertex name'],
    ['snapshot s ⟦{⟧ a -- b\ntimeline s for 3\nsolve cover from a', 'syntax', '`}`'],
    ['snapshot s ⟦{⟧ a -- b\nb -- c at 1\nc -- d at 2\ntimeline s', 'syntax', '`}`'],
    ['snapshot s {\n a -- b ⟦at⟧ 1, 2\n b -- c\n}\ntimeline s', 'syntax', 'the timeline says when'],
    ['snapshot s {\n a ⟦--⟧\n b -- c\n}\ntimeline s\nsolve cover from a', 'syntax', 'a vertex name'],
    ['snapshot ⟦{⟧\n a -- b\n}', 'syntax', 'a snapshot name'],
    ['a -- b\nclass ⟦Q⟧', 'syntax', 'R, B or P'],
    ['a -- b\nclass R ⟦delta⟧ 3', 'syntax', 'class B'],
    ['a -- b\nsolve ⟦foremost⟧ from a', 'syntax', 'destination'],
    ['a -- b\nsolve fastest from a to b ⟦return⟧', 'syntax', 'Only `solve cover`'],
    ['dock -- pier\nstart ⟦peir⟧\nsolve cover', 'unknown-vertex', 'Did you mean pier?'],
    ['a -- b\nsolve cover from ⟦constructor⟧', 'unknown-vertex', 'no vertex constructor'],
    ['snapshot high { a -- b }\ntimeline ⟦hihg⟧', 'unknown-snapshot', 'Did you mean high?'],
    ['lifetime 3\n⟦lifetime⟧ 4', 'duplicate'],
    ['a -- b\nstart a\n⟦START⟧ b', 'duplicate'],
    ['snapshot s { a -- b }\nsnapshot ⟦s⟧ { b -- c }\ntimeline s', 'duplicate'],
    ['a -- b\nsolve cover from a by 3 ⟦by 4⟧', 'duplicate'],
    ['class B delta 2\na -- b at ⟦9..5⟧\nsolve cover from a', 'bad-value', 'ends before it starts'],
    ['a -- b at 1 every ⟦0⟧', 'bad-value', '1 or more'],
    ['a -- b pattern ⟦012⟧', 'bad-value', 'has 2'],
    ['a -- b latency ⟦-1⟧', 'bad-value', '0 or more'],
    ['a -- b at ⟦9007199254740992⟧', 'bad-value', '9,007,199,254,740,991'],
    ['snapshot s { a -- b, t }\nsnapshot t { ⟦s⟧ }\ntimeline s', 'bad-value', 's includes itself, through t'],
    ['a -- b\nsolve ⟦cover⟧', 'bad-value', 'no start'],
    ['clock ⟦"2019-02-30"⟧', 'bad-value', 'date'],
    ['class B delta 2\na -- b ⟦at 0..40⟧', 'not-recurrent', 'a -- b', 'step 40'],
    ['class B delta 3\na -- b -- c ⟦pattern 1000⟧', 'bound-exceeded', 'a -- b', 'steps 1 to 3', 'b -- c'],
    ['class B delta 3\nlifetime 9\na -- b ⟦at 0..5⟧', 'bound-exceeded', 'steps 6 to 8'],
    ['class P period 4\na -- b ⟦pattern 100⟧', 'period-mismatch', 'present at step 0 but absent at step 4'],
    ['class P\na -- b ⟦at 5 every 3⟧', 'period-mismatch', 'step 2', 'step 5'],
    [
      'class ⟦P⟧\na -- b at 0 every 1000003\nb -- c at 0 every 1000033\nc -- d at 0 every 999983',
      'period-mismatch',
      'common multiple',
    ],
    ['a -- b -- c\nc -- a ⟦never⟧', 'warning edge-never-present', 'c -- a'],
    ['class R\na -- b -- c\nc -- a ⟦never⟧', 'error edge-never-present'],
    ['class P period 9\nlifetime 8\na -- b\nb -- c ⟦never⟧', 'warning edge-never-present'],
    ['a -- b -- e\n⟦c⟧ -- d\nsolve cover from a', 'warning disconnected', '2 pieces', 'c or d'],
    ['class R\na -> ⟦b⟧', 'error disconnected', 'strongly'],
    [
      'a -- b\nb -- c ⟦pattern 00⟧\nc -- d\nstart a\nsolve cover',
      'warning periodic-disconnected',
      'c and d are cut off from a',
    ],
    ['class P period 2\nlifetime 2\na -- b\nb -- c ⟦never⟧', 'error periodic-disconnected', 'c is cut off'],
    ['topology ⟦tree⟧\na -- b -- c -- a', 'topology-mismatch', 'cycle through a, b and c'],
    ['topology ⟦path⟧\nc -- a\nc -- b\nc -- d', 'topology-mismatch', 'c has 3 neighbours'],
    ['a -> b\nsolve foremost from b to ⟦a⟧', 'warning unreachable', 'from b reaches a'],
    ['a -- b pattern 001\njourney a -> b at ⟦3⟧ -> a at 1', 'invalid-journey', 'absent at step 3', 'step 5'],
    ['a -- b -- c latency 4\njourney a -> b -> c at ⟦2⟧', 'invalid-journey', 'reaches b at step 4'],
    ['a -> b\njourney b -> ⟦a⟧', 'invalid-journey', 'No edge leads from b to a'],
    ['a -- b -- c -- a\nsolve cover from a using ⟦tree-p2⟧', 'not-applicable', 'tree'],
    ['a -- b\nsolve cover from a using ⟦magic⟧', 'not-applicable', 'held-karp'],
    ['a -- ⟦b -- b⟧', 'warning self-loop'],
    ['lifetime 9\na -- b at 2, ⟦9..12⟧', 'warning outside-lifetime', 'Step 9', 'step 8'],
    ['lifetime 9\na -- b at ⟦20⟧', 'warning outside-lifetime'],
    ['dock -- ⟦Dock⟧', 'warning similar-name'],
    ['a -- b\nsnapshot ⟦idle⟧ { }', 'hint unused-snapshot'],
  ])('%j', (marked, code, ...parts) => expectFaults(marked, code, ...parts));
});

const RED = 'clock 06:00 step 1min\nline red stops a, b in 5min wait 1min, c in 4min at 06:00 every 10min\n';
const METRO = `${RED}line blue stops d, b in 3min, e in 2min at 06:03 every 15min\nchange 2min\n`;

describe('on lines and clocks too', () => {
  test.each([
    ['line x stops a, ⟦e⟧\n  at 07:00\n  back at 07:10', 'syntax', 'only after a comma'],
    ['line ⟦x⟧\n  stops a, e at 07:00', 'syntax', '`stops` belongs on this line'],
    ['line x ⟦a⟧, e at 07:00', 'syntax', '`stops` and the stops'],
    ['line x ⟦colour⟧ #ff0000 stops a, e at 07:00', 'syntax', '`#` starts a comment'],
    ['line x stops a, e in ⟦1.5 h⟧ at 07:00', 'syntax', '1h30min'],
    ['line x stops a, e at ⟦7:30 pm⟧', 'syntax', '19:30'],
    ['start ⟦*⟧', 'syntax', 'Only a cover takes a `*`'],
    ['line x colour ⟦lime⟧', 'bad-value', 'not a colour'],
    ['line x stops ⟦a⟧ at 07:00', 'bad-value', 'two stops'],
    ['line x stops ⟦a in 1min⟧, e at 07:00', 'bad-value', 'no running time'],
    ['line x stops a, ⟦a⟧ at 07:00', 'bad-value', 'twice in a row'],
    ['line x stops a, e ⟦at 07:00..08:00 every 10min⟧', 'bad-value', 'at 07:00 every 10min until 08:00'],
    ['line x stops a, e at 07:00 ⟦then red⟧', 'bad-value', 'no run of red starts there'],
    ['line x stops e, a at 07:00 ⟦then red after 1min⟧', 'bad-value', 'at 07:02', 'The next leaves at 07:10'],
    ['a -- e at ⟦05:00⟧', 'bad-value', '29:00'],
    ['a -- e at ⟦07:75⟧', 'bad-value', 'not a time'],
    ['a -- e latency ⟦30s⟧', 'bad-value', 'whole number of steps'],
    ['a -- e latency ⟦07:00⟧', 'bad-value', 'length of time'],
    ['solve foremost from ⟦*⟧ to a', 'bad-value', 'Only a cover'],
    ['solve fastest cover ⟦from a, *⟧', 'bad-value', 'one agent'],
    ['solve ⟦latest⟧ from a to e', 'bad-value', 'Add `by`'],
    ['⟦change 3min⟧', 'duplicate'],
    ['change 1min at b from red to ⟦bleu⟧', 'unknown-line', 'Did you mean blue?'],
    ['change 1min at ⟦a⟧, b from red to blue', 'warning unused-change', 'blue does not stop at a'],
    ['line ⟦Red⟧ stops a, e at 07:00', 'warning similar-name', 'two lines'],
    ['line x stops a, d, e, c ⟦never⟧', 'warning edge-never-present', '2 more edges of this line'],
    ['journey a -> b -> e at ⟦06:06⟧', 'invalid-journey', 'red to blue takes 2min', 'by 1min', 'leaves at 06:21'],
    ['journey a -> ⟦c⟧ on blue', 'invalid-journey', 'blue does not run from a to c'],
    ['change never at b\njourney a -> b -> ⟦e⟧', 'invalid-journey', 'cannot change from red to blue at b'],
    ['change never at b\nsolve foremost from a to ⟦e⟧', 'warning unreachable'],
    ['line x stops a, f no alighting, e at 07:00\njourney a -> ⟦f⟧', 'invalid-journey', 'cannot alight'],
    ['line x stops a, f no alighting, e at 07:00\nsolve foremost from a to ⟦f⟧', 'warning unreachable'],
    ['e -> d\nc -> a\n⟦connected temporally by 06:10⟧', 'not-temporally-connected', 'earliest arrives at 06:24'],
  ])('%j', (marked, code, ...parts) => expectFaults(METRO + marked, code, ...parts));

  test.each([
    ['a -- b at ⟦07:30⟧\nb -- c at 08:00 latency 2min', 'bad-value', 'needs a clock'],
    ['a -- b\n⟦change 2⟧', 'warning unused-change', 'this file has none'],
    [`${RED.replace(/at .*/, '⟦$&⟧')}c -> a\nclass B delta 5min`, 'bound-exceeded', '9min in a row, at 06:01 to 06:09'],
    ['a -- b at 0..4\n⟦connected always⟧', 'snapshot-disconnected', 'at step 5', 'b is cut off from a'],
    ['a -- b at 0..4\na -> b -> a at 2..\n⟦connected interval 9⟧', 'interval-disconnected', 'holds is 4 steps'],
  ])('%j', (marked, code, ...parts) => expectFaults(marked, code, ...parts));

  test.each([
    'journey a -> b -> c at 06:06',
    'line x stops a, f no alighting, e at 07:00\nsolve cover from a visit f',
    'solve latest from a to e by 08:00 expect 07:40',
    'lifetime 08:00',
  ])('%j is clean', (text) => expectFaults(METRO + text, ''));
});

test.each([
  '',
  'a -> b -> c\nsolve foremost from a to c',
  'lifetime 9\na -- b at 2.. every 3\nb -- c at 1 every 2 until 8\nclass B',
  'a -- b at 1,\n  # later\n\n  5\nvertex a at (1, -2.5),\n  start at (1e-3, .5)\nstart -- a',
  'snapshot repeat { a -- b }\nsnapshot for {\n  repeat,\n  b -- c latency 2,\n}\ntimeline for for 2,\n  repeat',
  'snapshot s { a -- b }\ntimeline s, repeat\nclass P period 1',
  'a -- b\njourney a -> b at 3 -> a\nclock "2019-06-13T09:35:00" step 60',
  '\ufeffa\u00a0--\tb // note\nCLASS Periodic Period 4',
])('%j is clean', (text) => expectFaults(text, ''));

test('a broken line leaves the faults of other lines in view', () => {
  const codes = check(analyse('class B delta 2\na --\nb -- c pattern 100\nsolve cover from x')).map(({ code }) => code);
  expect(codes).toEqual(['syntax', 'bound-exceeded', 'unknown-vertex']);
});

test('a flood of faults is cut short and counted, with errors kept before warnings', () => {
  const diagnostics = check(analyse('a -- a\n'.repeat(600) + 'a --\n'.repeat(100)));
  expect(diagnostics.filter(({ code }) => code === 'syntax')).toHaveLength(100);
  expect(diagnostics.slice(500)).toMatchObject([
    { code: 'more-problems', message: '200 more problems are not shown.' },
  ]);
});

test.each([1, -1])('snapshots nested past the limit are refused, in order %i', (order) => {
  const lines = Array.from(
    { length: 1500 },
    (_, level) => `snapshot s${level} { ${level ? `s${level - 1}` : 'a -- b'} }`,
  );
  const text = (order > 0 ? lines : lines.reverse()).join('\n');
  expect(check(analyse(text))).toMatchObject([{ code: 'limit', message: expect.stringContaining('1,000 levels') }]);
});
