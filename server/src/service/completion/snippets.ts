import { lineEndOf, linesOf, tokensOf } from '../../language/text';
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
];

const STATEMENTS: readonly Snippet[] = [
  ['edge with a pattern', 'a -- b pattern 0110', '${1:a} -- ${2:b} pattern ${3:0110}'],
  ['edge that repeats', 'a -- b at 1 every 4', '${1:a} -- ${2:b} at ${3:1} every ${4:4}'],
  ['snapshot block', 'snapshot name { … }', 'snapshot ${1:name} {\n  ${2:a} -- ${3:b}\n}'],
];

/** Whole files while the file has no statement, and after that whole statements; only on a line of their own. */
export function snippetSuggestions(site: Site): Suggestion[] {
  if (site.place !== 'statement' || site.following.length > 0) return [];
  const lineEnd = lineEndOf(site.text);
  return (isNewFile(site) ? NEW_FILES : STATEMENTS).map(([label, detail, body]) => ({
    kind: 'snippet',
    label,
    detail,
    text: body.replaceAll('\n', lineEnd),
    documentation: `\`\`\`tvg\n${withoutPlaceholders(body).trimEnd()}\n\`\`\``,
  }));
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
