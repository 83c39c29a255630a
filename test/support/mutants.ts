import { readdirSync, readFileSync } from 'node:fs';
import type { Random } from '../../server/src/graph/random';

export function tvgFilesIn(folder: string): { name: string; text: string }[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.tvg'))
    .sort()
    .map((name) => ({ name, text: readFileSync(`${folder}/${name}`, 'utf8') }));
}

/** What the samples lack: keywords as names, quotes that touch, continued lines, faults of most kinds. */
export const AWKWARD = `GRAPH "🚢 # {"
Class b Delta 3 // a claim
lifetime 40
start -- end -- at at 1, 5..7,
  # between
  20.. latency 0
at -> class pattern 01 LATENCY 2
"🚢"--end at 3 every 9 until 50
end -- end
End -- at never
vertex "é" at (-1.5, 2e+1), lone
snapshot repeat
{ start -- "é", empty
  at -- "é" latency 3 }
snapshot empty {}
snapshot spare { lone -- at }
timeline repeat for 2, empty
start"🚢", at
journey start -> end at 1 -> at
clock 140 step 0.5
topology tree
solve cover visit at,
  class using held-karp return by 30 expect none
solve fastest from at to class after 2
`;

/** Every part of lines, changes and times, without a fault. */
export const TIMETABLE = `line red colour "#e00" stops park,
  mill in 2min wait 1min no boarding,
  hub,
  zoo in 0,
  at 06:00 every 10min until 06:20 then blue variant late after 1min,
  back at 06:05, 06:20..06:21
line blue variant late stops zoo, dock at 06:05 every 10min
change 2min
change never at hub,
  zoo from red to red
journey park -> zoo on red at 06:00 -> dock
solve fastest cover from * after 06:10 expect 6min
solve latest from park to dock by 1h
clock 06:00 step 1min
`;

export const ROUND = `line red stops a, b, c at 0 every 5 back at 2 every 5
walk c -- d in 3
walk c -> a in 1 from red to red
d -- e
closed a -- b at 0..6 every 20
closed d -- e pattern 01
task b,
  d for 2 at 3..40, 50..
journey a -> b on red task -> c -> d walk task -> e
solve cover from a at 1, * to *, c on red except b cross a -- b,
  b -> c visit *
`;

/** The short samples and cases. */
export const CORPUS: string[] = [
  AWKWARD,
  ROUND,
  `${TIMETABLE}connected interval 2min\nconnected temporally by 07:00\nlifetime 06:30\nclass B delta 3\n`,
  ...[...tvgFilesIn('samples'), ...tvgFilesIn('test/cases')]
    .map(({ text }) => text)
    .filter(({ length }) => length < 1500),
];

const PIECES = /#[^\r\n]*|"[^"\r\n]*"|[\p{L}\d_]+|--|->|\.\.|\r?\n|\S/gu;
const STRANGERS = [
  '{',
  '}',
  ',',
  '"',
  '\n',
  '-',
  '0',
  '-1',
  '1.5',
  '9007199254740991',
  '🚢',
  'repeat',
  'at',
  '#',
  '..',
];

/** A few tokens dropped, swapped, doubled or replaced; sometimes in CRLF. */
export function mutate(original: string, random: Random): string {
  let text = original;
  for (let left = 1 + random.below(3); left > 0; left--) {
    const tokens = [...text.matchAll(PIECES)];
    if (tokens.length === 0) break;
    const [a, b] = [0, 1].map(() => tokens[random.below(tokens.length)]).sort((x, y) => x.index - y.index);
    const put = (token: RegExpExecArray, replacement: string) =>
      (text = text.slice(0, token.index) + replacement + text.slice(token.index + token[0].length));
    const kind = random.below(5);
    if (kind === 0) put(a, '');
    else if (kind === 1) put(b, `${b[0]} ${b[0]}`);
    else if (kind === 2) put(a, STRANGERS[random.below(STRANGERS.length)]);
    else if (kind === 3)
      put(
        b,
        b[0].replace(/\d/g, () => `${random.below(2)}`),
      );
    else if (a !== b) {
      put(b, a[0]);
      put(a, b[0]);
    }
  }
  return random.chance(0.3) ? text.replace(/\r?\n/g, '\r\n') : text;
}
