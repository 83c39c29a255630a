import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { afterAll, expect, test } from 'vitest';
import { analyse } from '../../server/src/language/analyse';
import { answerOf, defaultChoice } from '../../server/src/service/view/choices';
import { exportAnswers } from '../../server/src/service/view/export';
import { reachChoice } from '../../server/src/service/view/reach';
import { solve } from '../../server/src/solvers/solve';
import { HOSTILE_FILE, HOSTILE_NAMES } from '../drawing/support';
import { tvg } from '../support/cli';

const FIGURES = ['map', 'timeline', 'snapshots'] as const;
const ROUND =
  'clock 100 step 10\na -- b at 2\nb -- c latency 3\njourney a -> b\nsolve cover from a\nsolve cover from c\n';
const folder = mkdtempSync(path.join(os.tmpdir(), 'tvg-export-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function figuresOf(text: string, format: 'svg' | 'tikz') {
  const model = analyse(text);
  const { query } = model.queries[0];
  const result = query && (await solve(model.graph, query, { timeLimitMs: 100 }));
  const answers = [answerOf(model, defaultChoice(model), { result })];
  return Promise.all(FIGURES.map((figure) => exportAnswers(model, answers, { format, figure })));
}

function reachFiguresOf(text: string, format: 'svg' | 'tikz', direction: 'from' | 'to') {
  const model = analyse(text);
  const answers = [answerOf(model, reachChoice(model, { direction }))];
  return Promise.all(FIGURES.map((figure) => exportAnswers(model, answers, { format, figure })));
}

/** Throws if the SVG is not well formed. */
function readSvg(svg: string) {
  const [tags, texts] = [new Set<string>(), [] as string[]];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => void tags.add(name));
  parser.on('text', (text) => void texts.push(text));
  parser.write(svg).close();
  return { tags: [...tags].sort(), texts };
}

test('the itinerary, as CSV and as JSON', () => {
  expect(tvg(['export', '-', '--format', 'csv'], ROUND).stdout).toBe(
    'agent,from,to,depart,arrive,wait,firstVisit,departTime,arriveTime\nA,a,b,2,3,2,2,120,130\nA,b,c,3,6,0,3,130,160\n',
  );
  const json = JSON.parse(tvg(['export', '-', '--format', 'json'], ROUND).stdout);
  expect(json).toMatchObject({ status: 'optimal', value: 6, travel: 4, waiting: 2, starts: ['a'] });
  expect(json.moves[1]).toMatchObject({ from: 'b', to: 'c', depart: 3, arrive: 6, wait: 0, firstVisit: 3 });
});

test('the name of the output chooses the format, and --at the moment', () => {
  const output = path.join(folder, 'round.svg');
  expect(tvg(['export', '-', '--at', '1', '-o', output], ROUND).status).toBe(0);
  expect(readSvg(readFileSync(output, 'utf8')).texts).toEqual(expect.arrayContaining(['waits 2', 'step 1 (time 110)']));
});

test.each([
  [[], ROUND, 2, /name a format/],
  [['-f', 'svg', '--query', '3'], ROUND, 2, /no query 3: the file has 2 queries/],
  [['-f', 'svg', '--journey', '0'], ROUND, 2, /no journey 0/],
  [['-f', 'csv', '--query', '2'], ROUND, 1, /no journey to list \(no journey · proved\)/],
  [['-f', 'svg'], 'a --', 1, /\[syntax\]/],
  [['-f', 'svg'], '', 1, /no vertices/],
  [['-f', 'svg', '--reach-from', 'z'], ROUND, 2, /no vertex z/],
  [['-f', 'svg', '--reach-to', 'a', '--query', '1'], ROUND, 2, /only one of/],
  [['-f', 'svg', '--reach-to', 'a', '--by', 'noon'], ROUND, 2, /--by noon. This is not a step/],
  [['-f', 'svg', '--after', '3'], ROUND, 2, /need --reach-from/],
])('%j is refused with its cause', (flags, text, status, message) => {
  expect(tvg(['export', '-', ...flags], text)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('names stay text in SVG and CSV', async () => {
  const figures = (await figuresOf(HOSTILE_FILE, 'svg')).map(readSvg);
  for (const { tags } of figures) expect(tags).toEqual(['path', 'rect', 'svg', 'text', 'title']);
  expect(figures[0].texts).toEqual(expect.arrayContaining(['</text><b>&amp;', '東京', 'a_b^c~d$e&f#g%h']));
  const rows: { to: string }[] = parse(tvg(['export', '-', '-f', 'csv'], HOSTILE_FILE).stdout, { columns: true });
  const expected = HOSTILE_NAMES.filter((name) => name !== '__proto__').map((name) => name.replace(/^[=@]/, "'$&"));
  expect(rows.map(({ to }) => to).sort()).toEqual(expected.sort());
});

test('a reach has a row for each vertex, the nearest first', () => {
  const rows = (...flags: string[]) => tvg(['export', '-', '-f', 'csv', ...flags], `vertex "=1"\n${ROUND}`).stdout;
  expect(rows('--reach-from', 'a')).toBe("name,step,via,moves,time\nb,3,a,1,130\nc,6,b,2,160\n'=1,,,,\n");
  expect(rows('--reach-to', 'c', '--by', '9')).toBe("name,step,via,moves,time\nb,6,c,1,160\na,2,b,2,120\n'=1,,,,\n");
});

test('the figures of a reach have its legend, and names stay text in them', async () => {
  for (const svg of await reachFiguresOf(`${ROUND}vertex z`, 'svg', 'from')) {
    const words = ['Reached by', 'time 130', 'time 160', 'never (1)', '2 of 3 others reached from a'];
    expect(readSvg(svg).texts).toEqual(expect.arrayContaining(words));
  }
  for (const { tags, texts } of (await reachFiguresOf(HOSTILE_FILE, 'svg', 'to')).map(readSvg)) {
    expect(tags).toEqual(['path', 'rect', 'svg', 'text', 'title']);
    expect(texts).toContain(`All 10 others can reach ${HOSTILE_NAMES[0]}`);
  }
});

test('every case and odd graph can be drawn, with numbers only', async () => {
  const cases = readdirSync('test/cases').map((name) => readFileSync(path.join('test/cases', name), 'utf8'));
  const odd = ['vertex a', 'vertex a at (1, 1), b at (1, 1)\na -- b\nsolve cover from a', 'a -- b never\nlifetime 1'];
  odd.push(
    'vertex a, b',
    'a -- b -- c latency 0',
    'a -- b at 9007199254740990',
    'clock "2024-01-01" step 86400\na -- b at 4000000000000',
  );
  for (const text of [...cases, ...odd].filter((one) => analyse(one).isSound)) {
    const reaches = [reachFiguresOf(text, 'svg', 'from'), reachFiguresOf(text, 'svg', 'to')];
    for (const svg of (await Promise.all([figuresOf(text, 'svg'), ...reaches])).flat()) {
      expect(svg, text).not.toMatch(/NaN|Infinity|undefined/);
      expect(readSvg(svg).tags).toContain('text');
    }
  }
});

test.skipIf(spawnSync('kpsewhich', ['tikz.sty']).status !== 0 || spawnSync('pdflatex', ['--version']).status !== 0)(
  'the TikZ compiles, whatever the names',
  async () => {
    const texts = [
      HOSTILE_FILE,
      ...['harbour', 'timetable'].map((name) => readFileSync(`samples/${name}.tvg`, 'utf8')),
    ];
    const figures = (await Promise.all(texts.map((text) => figuresOf(text, 'tikz')))).flat();
    figures.push(...(await reachFiguresOf(HOSTILE_FILE, 'tikz', 'from')));
    const document = ['\\documentclass{article}\\usepackage{tikz}\\begin{document}', ...figures, '\\end{document}'];
    writeFileSync(path.join(folder, 'figures.tex'), document.join('\n\n'));
    const flags = ['-halt-on-error', '-no-shell-escape', '-interaction=nonstopmode', 'figures.tex'];
    const { status, stdout } = spawnSync('pdflatex', flags, { cwd: folder, encoding: 'utf8' });
    expect(status, stdout.slice(-1500)).toBe(0);
    expect(figures[0]).toContain('a\\_b\\textasciicircum{}c\\textasciitilde{}d\\$e\\&f\\#g\\%h');
  },
);

test.each(['csv', 'intervals'])('%s holds no formula, wherever a spreadsheet splits it', (format) => {
  const { stdout } = tvg(
    ['export', '-', '-f', format],
    'a -- "x;=1+1" -- "y\\t@A1;\\"+2" -- "z\\n-3;" -- "p;q"\nstart a',
  );
  expect(stdout.split(/[,;\t\n]/).filter((cell) => /^"*[=+\-@]/.test(cell))).toEqual([]);
  expect(stdout).toContain(`"x;'=1+1"`);
  expect(stdout).toContain('"p;q"');
});

test.each([
  ['contacts', 'line red stops a, b at 3\nchange 2', /no lines.*\n.*leaves out the change times, so/],
  ['gexf', 'line red stops a, b no boarding, c at 3', /leaves out the bans on boarding and alighting, so/],
  ['dot', 'line red stops a no alighting, b at 3', /^tvg: This format has no lines[^\n]*\n$/],
  ['intervals', 'a -- b at 3', /^$/],
])('%s says what it cannot hold of %j', (format, text, said) => {
  expect(tvg(['export', '-', '--format', format], text)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(said),
  });
});

test('a format of edges says that it loses walks and tasks', () => {
  const { status, stderr } = tvg(['export', '-', '-f', 'dot'], 'walk a -- b in 3\ntask b for 2\n');
  expect(status).toBe(0);
  expect(stderr).toMatch(/no walks.*no tasks/s);
  expect(stderr).not.toContain('no lines');
});
