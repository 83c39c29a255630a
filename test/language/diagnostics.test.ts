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
    ['a -- b at ⟦9007199254740992⟧', 'bad-value', '9007199254740991'],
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
