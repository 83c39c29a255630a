import type { Clock } from '../../graph/clock';
import { lineEndOf, linesOf, tokensOf } from '../../language/text';
import { notationOf } from '../../language/times';
import type { Site, Suggestion } from './item';

type Snippet = readonly [label: string, detail: string, body: string];

const NEW_FILES: readonly Snippet[] = [
  [
    'new periodic graph',
    'edges that repeat',
    `graph \${1:harbour}
class P

\${2:dock} -- \${3:pier}
\${3:pier} -- \${4:buoy} pattern \${5:0110}
\${2:dock} -- \${6:shed} at 1 every 4

start \${2:dock}
solve cover
`,
  ],
  [
    'new graph of snapshots',
    'stages on a timeline',
    `graph \${1:tides}

snapshot \${2:low} { \${4:village} -- \${5:abbey} }
snapshot \${3:high} { \${5:abbey} -- \${6:beacon} }
timeline \${2:low} for 3, \${3:high} for 2 repeat

start \${4:village}
solve cover
`,
  ],
  [
    'new timetable',
    'departures by the minute',
    `graph \${1:ferries}
clock "\${2:2026-06-01}T00:00" step 60

\${3:town} -> \${4:port} at 360 every 30 until 720 latency 20
\${4:port} -> \${5:island} at 420, 575, 900 latency 40

start \${3:town}
solve foremost to \${5:island}
`,
  ],
  [
    'new metro',
    'lines, and time to change',
    `graph \${1:metro}
clock 06:00 step 1min

line \${2:red} colour red stops \${3:airport}, \${4:centre} in 7min, \${5:zoo} in 5min,
  at 06:00 every 10min until 22:00 back at 06:05 every 10min until 22:05
line \${6:blue} colour blue stops \${7:hill}, \${4:centre} in 5min, \${8:beach} in 7min,
  at 06:02 every 12min until 22:02 back at 06:06 every 12min until 22:06
change 2min

solve fastest cover from *
`,
  ],
  [
    'new round',
    'tasks with hours, and a closure',
    `graph \${1:plant}
clock 06:00 step 1min

\${2:dock} -- \${3:hall} -- \${4:pump} -- \${5:tank} latency 3min
closed \${3:hall} -- \${4:pump} at 06:00..06:20
task \${4:pump} for 5min at 06:30..08:00
task \${5:tank} for 10min

solve cover from \${2:dock} return
`,
  ],
];

/** In the times of the file's clock, if it tells the time. */
function timedSnippets(clock: Clock | null): Snippet[] {
  const { step, length } = notationOf(clock);
  const minute = clock?.kind === 'date' ? Math.ceil(60 / clock.step) : 1;
  const [change, running, headway] = [2, 3, 10].map((minutes) => length(minutes * minute));
  const hour = `${step(0)}..${step(60 * minute)}`;
  return [
    [
      'line with a headway',
      'line red stops a, b …',
      `line \${1:red} stops \${2:a}, \${3:b} in \${4:${running}} at \${5:${step(0)}} every \${6:${headway}}`,
    ],
    [
      'change between two lines',
      `change ${change} at a from red to blue`,
      `change \${1:${change}} at \${2:a} from \${3:red} to \${4:blue}`,
    ],
    ['walk between two stations', `walk a -- b in ${headway}`, `walk \${1:a} -- \${2:b} in \${3:${headway}}`],
    ['task with hours', `task a for ${headway} at ${hour}`, `task \${1:a} for \${2:${headway}} at \${3:${hour}}`],
    ['closure', `closed a -- b at ${hour}`, `closed \${1:a} -- \${2:b} at \${3:${hour}}`],
  ];
}

const STATEMENTS: readonly Snippet[] = [
  ['edge with a pattern', 'a -- b pattern 0110', '${1:a} -- ${2:b} pattern ${3:0110}'],
  ['edge that repeats', 'a -- b at 1 every 4', '${1:a} -- ${2:b} at ${3:1} every ${4:4}'],
  ['snapshot block', 'snapshot name { … }', 'snapshot ${1:name} {\n  ${2:a} -- ${3:b}\n}'],
];

/** Whole files while the file has no statement, and after that whole statements; only on a line of their own. */
export function snippetSuggestions(site: Site): Suggestion[] {
  if (site.place !== 'statement' || site.following.length > 0) return [];
  const lineEnd = lineEndOf(site.text);
  return (isNewFile(site) ? NEW_FILES : [...STATEMENTS, ...timedSnippets(site.model.clock)]).map(
    ([label, detail, body]) => ({
      kind: 'snippet',
      label,
      detail,
      text: body.replaceAll('\n', lineEnd),
      documentation: `\`\`\`tvg\n${withoutPlaceholders(body).trimEnd()}\n\`\`\``,
    }),
  );
}

/** For an editor that has no snippets. */
export function withoutPlaceholders(snippet: string): string {
  return snippet.replace(/\$\{\d+:([^}]*)\}/g, '$1');
}

function isNewFile({ text, span }: Site): boolean {
  for (const line of linesOf(text)) {
    if (tokensOf(text, line).code.some(({ startOffset }) => startOffset !== span.start)) return false;
  }
  return true;
}
