/** The journey view in headless Chromium, on a state that the server's own code has built. */
import { forceCenter, forceLink, forceManyBody, forceSimulation } from 'd3-force';
import type { Browser } from 'playwright-core';
import { layOut } from '../../server/src/drawing/layout/layout';
import { runSliced } from '../../server/src/drawing/layout/points';
import { Random } from '../../server/src/graph/random';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import { answerOf, defaultChoice } from '../../server/src/service/view/choices';
import { worldOf } from '../../server/src/service/view/world';
import { viewState } from '../../server/src/service/view/state';
import { solve } from '../../server/src/solvers/solve';
import { launchChromium } from '../e2e/support/browser';
import { loadView } from '../e2e/view/support';
import { formatMs, median, printTable, quantile, timed, type BenchOptions } from './support';

const SIZES = [
  { vertices: 100, edges: 250, picture: '300 ms' },
  { vertices: 2000, edges: 5000, picture: '2 s', frame: '16 ms' },
  { vertices: 475, edges: 950, frame: '16 ms', isNetwork: true },
  { vertices: 2000, edges: 20_000 },
  { vertices: 20_000, edges: 30_000 },
];

/** Each is new, with cold code. The one with the median first picture is reported. */
const PAGES = 3;

export default async function ({ quick }: BenchOptions) {
  const browser = await launchChromium();
  const [pictures, frames]: (string | undefined)[][][] = [[], []];
  try {
    for (const { vertices, edges, picture, frame, isNetwork } of SIZES.slice(0, quick ? 3 : undefined)) {
      const model = analyse(isNetwork ? ringOfLines(vertices) : randomGraph(vertices, edges));
      const result = isNetwork ? null : await solve(model.graph, model.queries[0].query!, { timeLimitMs: 1000 });
      const [answer, diagnostics] = [answerOf(model, defaultChoice(model), { result }), check(model)];
      const built = await timed(() => JSON.stringify(viewState(model, diagnostics, [answer], { uri: '', chosen: [] })));
      const pages = [];
      while (pages.length < PAGES) pages.push(await inBrowser(browser, built.value, quick ? 20 : 60));
      const seen = pages.sort((a, b) => a.first - b.first)[PAGES >> 1];
      const layout = vertices <= 2000 && (await timed(() => runSliced(layOut(worldOf(model)), async () => true)));
      const plain = vertices <= 2000 && (await timed(() => plainForce(vertices, model.graph.edges)));
      const size = `${vertices.toLocaleString('en-US')} / ${edges.toLocaleString('en-US')}${seen.isExcerpt ? ' (excerpt)' : isNetwork ? ' (80 rides)' : ''}`;
      const times = [
        built.ms + seen.first,
        built.ms + seen.settled,
        built.cpuMs,
        seen.pictureCpu,
        layout && layout.cpuMs,
        plain && plain.cpuMs,
      ];
      pictures.push([size, picture, ...times.map((ms) => (ms === false ? undefined : formatMs(ms)))]);
      frames.push([
        size,
        frame,
        ...[median(seen.playing), quantile(seen.playing, 0.95), seen.playingCpu, median(seen.panning)].map(formatMs),
      ]);
    }
  } finally {
    await browser.close();
  }
  console.log('### First picture\n\nFrom building the state on the server to a painted map of a solved cover.\n');
  printTable(
    [
      'Vertices / edges',
      'Target',
      'First picture',
      'Layout settled',
      'Server, CPU',
      'Page, CPU',
      'Layout alone, CPU',
      'Plain d3-force, CPU',
    ],
    pictures,
  );
  console.log('### Script in a frame\n\nPlaying the second half of the journey, at a new step in every frame.\n');
  printTable(
    [
      'Vertices / edges',
      'Target',
      'Playing, median',
      'Playing, 95th percentile',
      'Playing, mean CPU',
      'Panning, median',
    ],
    frames,
  );
}

/** Without positions, so that the view has to lay it out. */
function randomGraph(vertices: number, edges: number) {
  const random = new Random(vertices + edges);
  const pairs = new Set<string>();
  for (let to = 1; pairs.size < edges; to++) {
    const end = to < vertices ? to : 1 + random.below(vertices - 1);
    pairs.add(`v${random.below(end)} -- v${end}`);
  }
  const lines = [...pairs].map((pair) => `${pair} pattern ${random.shuffle([1, 1, 0, 0, 0]).join('')}`);
  return `${lines.join('\n')}\nsolve cover from v0\n`;
}

/** Lines of 19 legs, end to end round a ring, with a train every four minutes and a written journey of 80 rides. */
function ringOfLines(stations: number) {
  const name = (at: number) => `s${at % stations}`;
  const places = Array.from({ length: stations }, (_, at) => {
    const [turn, radius] = [(2 * Math.PI * at) / stations, 100 + 8 * Math.abs((at % 19) - 9.5)];
    return `vertex ${name(at)} at (${(radius * Math.cos(turn)).toFixed(1)}, ${(radius * Math.sin(turn)).toFixed(1)})`;
  });
  const times = Array.from({ length: 600 }, (_, run) => 4 * run).join(', ');
  const lines = Array.from({ length: stations / 19 }, (_, line) => {
    const stops = Array.from({ length: 19 }, (_, leg) => `${name(19 * line + leg + 1)} in 1`).join(', ');
    return `line L${line} stops ${name(19 * line)}, ${stops}, at ${times}, back at ${times}`;
  });
  const rides = Array.from({ length: 80 }, (_, ride) => ` -> ${name(19 * (ride + 1))} on L${ride % lines.length}`);
  return ['clock 00:00 step 1min', ...places, ...lines, 'change 2', `journey s0${rides.join('')}`].join('\n');
}

function plainForce(vertices: number, edges: readonly { from: number; to: number }[]) {
  const links = edges.map(({ from, to }) => ({ source: from, target: to }));
  const simulation = forceSimulation(Array.from({ length: vertices }, () => ({}))).stop();
  simulation.force('links', forceLink(links)).force('charge', forceManyBody()).force('centre', forceCenter()).tick(300);
}

/** Wall-clock times, and the processor time of the page's own thread, which other work on the machine hardly changes. */
async function inBrowser(browser: Browser, state: string, frames: number) {
  const { page, start } = await loadView(browser, () => undefined, { viewport: { width: 900, height: 900 } });
  await start();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async (metric: string) =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === metric)!.value;

  const before = await cpuMs('TaskDuration');
  const picture = await page.evaluate(showState, state);
  const pictureCpu = (await cpuMs('TaskDuration')) - before;
  const scriptBefore = await cpuMs('ScriptDuration');
  const playing = await page.evaluate(timeFrames, Array<string>(frames).fill('ArrowRight'));
  const playingCpu = ((await cpuMs('ScriptDuration')) - scriptBefore) / frames;
  const panning = await page.evaluate(timeFrames, [...'adadadadad']);
  await page.close();
  return { ...picture, pictureCpu, playing, playingCpu, panning };
}

/** Runs in the page, and leaves the playhead halfway. */
async function showState(state: string) {
  const started = performance.now();
  const shown = async (selector: string) => {
    while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - started;
  };
  dispatchEvent(new MessageEvent('message', { data: { type: 'state', uri: 'bench', state: JSON.parse(state) } }));
  const [first, settled] = await Promise.all([
    shown('.map:not(.blank)[aria-busy] .visited'),
    shown('.map[aria-busy=false]'),
  ]);
  const slider = document.querySelector<HTMLInputElement>('input[type=range]')!;
  slider.valueAsNumber /= 2;
  slider.dispatchEvent(new Event('input'));
  return { first, settled, isExcerpt: document.querySelector('.notice')!.textContent.includes('too large') };
}

/** Runs in the page: presses a key in each frame, and times the view's own callback. */
async function timeFrames(keys: string[]) {
  const request = requestAnimationFrame;
  const spent: number[] = [];
  window.requestAnimationFrame = (draw) =>
    request((now) => {
      const before = performance.now();
      draw(now);
      spent.push(performance.now() - before);
    });
  for (const key of keys) {
    document.dispatchEvent(new KeyboardEvent('keydown', { key }));
    await new Promise((resolve) => request(resolve));
  }
  window.requestAnimationFrame = request;
  return spent;
}
