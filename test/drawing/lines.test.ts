import { expect, test } from 'vitest';
import { excerptOf, MOST_DRAWN } from '../../server/src/drawing/excerpt';
import { mapFigure, timelineFigure } from '../../server/src/drawing/figures';
import { textWidth } from '../../server/src/drawing/lettering';
import { lettersOn, outlineOf } from '../../server/src/drawing/line-colours';
import { overlap } from '../../server/src/drawing/map/boxes';
import { fitCamera } from '../../server/src/drawing/map/camera';
import { MapGeometry } from '../../server/src/drawing/map/geometry';
import { MapDrawing } from '../../server/src/drawing/map/map';
import { narrate } from '../../server/src/drawing/narration';
import { networkOf } from '../../server/src/drawing/network';
import { toSvg } from '../../server/src/drawing/svg';
import { toTikz } from '../../server/src/drawing/tikz';
import { axisFor } from '../../server/src/drawing/timeline/axis';
import { toursOf } from '../../server/src/drawing/tour';
import { answerOf } from '../../server/src/service/view/choices';
import { worldOf } from '../../server/src/service/view/world';
import { EditedFile } from '../service/edited-file';
import { TRAM } from '../support/tram';
import { pointsOf, worldFrom } from './support';

async function sittingFor(text: string) {
  const { model, results } = await new EditedFile(text).solveAll();
  const answer = answerOf(model, { kind: 'query', index: 0 }, results.get(0));
  const { notes, after } = answer;
  return { world: worldOf(model), tours: toursOf([answer]), notes, after, notice: null, answer };
}

const withRole = ({ shapes }, role: string) => shapes.filter((shape) => shape.role === role);

test('a map has a stripe for each colour on a track, and each ride in the colour of its line', async () => {
  const sitting = await sittingFor(TRAM);
  const [white, black, yellow, ring] = sitting.world.network.lines.map(({ colour }) => colour);
  const map = mapFigure(sitting, await pointsOf(sitting.world));
  const counts = (role: string) => Object.fromEntries(withRole(map, role).map((s) => [s.stroke, s.at.length / 4]));
  expect(counts('track')).toEqual({ [white]: 2, [black]: 1, [yellow]: 1, [ring]: 3 });
  expect(counts('trail')).toEqual({ [white]: 2, [black]: 1, [ring]: 2 });
  const [one, other] = [white, yellow].map((colour) => withRole(map, 'track').find((s) => s.stroke === colour));
  expect(Math.abs(one.at[1] - other.at[1])).toBeCloseTo(one.width);
  expect(withRole(map, 'tight')[0].at).toHaveLength(2);
  expect(withRole(map, 'tag').map(({ text }) => text)).toEqual(['start 07:00']);
  expect(withRole(map, 'line').map(({ text }) => text)).toEqual(['white', 'black', 'yellow', 'ring']);
});

test('on a small map, the tag of the start hides no name and no button', async () => {
  const { world, tours, notes } = await sittingFor(TRAM);
  const points = await pointsOf(world);
  const boxOf = ({ x, y, text, size, anchor }) => {
    const width = textWidth(text, size);
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor ?? 'middle'];
    return { left, top: y - size / 2, right: left + width, bottom: y + size / 2 };
  };
  let tagged = 0;
  for (let width = 90; width < 340; width += 10) {
    const size = { width, height: 0.6 * width };
    const geometry = new MapGeometry(world.graph, points, fitCamera(points, size), size);
    const buttons = { left: 0, top: 0, right: width, bottom: geometry.y(0) - geometry.radius };
    const map = { shapes: new MapDrawing(world, geometry, tours[0], notes, false, [buttons]).still(200) };
    for (const tag of withRole(map, 'tag').map(boxOf)) {
      expect([buttons, ...withRole(map, 'name').map(boxOf)].filter((box) => overlap(box, tag))).toEqual([]);
      tagged++;
    }
  }
  expect(tagged).toBeGreaterThan(5);
});

test('colours that the paper would swallow get an outline, and letters that show', () => {
  const colours = ['#ffffff', '#ffff33', '#000000', '#000080', '#c80f2d'] as const;
  expect(colours.map(outlineOf)).toEqual(['aroundPale', 'aroundPale', 'aroundDark', 'aroundDark', null]);
  expect(colours.map(lettersOn)).toEqual(['#000000', '#000000', '#ffffff', '#ffffff', '#ffffff']);
});

test('a timeline has a row for each line ridden, and folds long waits but no ride', async () => {
  const sitting = await sittingFor(
    TRAM.replace('c in 5min', 'c in 300min').replace('07:12, 07:15', '12:07').replace('07:30', '23:30'),
  );
  const timeline = timelineFigure(sitting);
  expect(withRole(timeline, 'line').map(({ text }) => text)).toEqual(['white', 'black', 'ring']);
  expect(withRole(timeline, 'ride').map(({ at }) => at.length / 4)).toEqual([1, 1, 1]);
  expect(withRole(timeline, 'tight')[0].at).toHaveLength(2);
  const folds = axisFor(sitting.world, sitting.tours).stretches.filter(({ isFolded }) => isFolded);
  expect(folds).toHaveLength(1);
  expect(folds[0].from).toBeGreaterThan(sitting.answer.stages[0][2].arrive);
});

test('a tour of many lines has one row, whose bars name them', async () => {
  const names = [...'ABCDEFGHIJKL'];
  const lines = names.map((name, at) => `line ${name} stops v${at}, v${at + 1} in 5, at ${10 * at}`);
  const timeline = timelineFigure(await sittingFor(`${lines.join('\n')}\nsolve foremost from v0 to v12`));
  expect(withRole(timeline, 'line').map(({ text }) => text)).toEqual([...names, 'rides']);
  expect(new Set(withRole(timeline, 'ride').map(({ at }) => at[1])).size).toBe(1);
});

test('of thousands of walks only the shortest are drawn, and too many departures do not cut the map', () => {
  const pairs = Array.from({ length: 30 }, (_, a) =>
    Array.from({ length: a }, (_, b) => `walk v${a} -> v${b} in ${a - b}`),
  );
  const { graph, network } = worldFrom(pairs.flat().join('\n'));
  expect([network.walks.length, Math.max(...network.walks.map((id) => graph.edges[id].services[0].latency))]).toEqual([
    100, 4,
  ]);
  const stops = Array.from({ length: 700 }, (_, at) => `s${at + 1} in 1`).join(', ');
  const busy = worldFrom(
    `line x stops s0, ${stops}, at ${Array.from({ length: 1000 }, (_, at) => 2 * at + at * at).join(', ')}`,
  );
  const { world, notice } = excerptOf(busy, [0], []);
  expect([world.graph.names.length, world.network.lacksDepartures, notice]).toEqual([701, true, null]);
});

test('the caption names the line and the next thing to do', async () => {
  const { world, tours } = await sittingFor(TRAM);
  expect([125, 131, 141, 153].map((step) => narrate(world, tours[0], step, false))).toEqual([
    'Rides white toward c. Next: b at 07:05, then on to c at 07:10.',
    'Rides white toward c. Next: c at 07:10, the end of this ride.',
    'Waits at c for black toward d, leaving at 07:12: a tight change, no delay if missed.',
    'Walks from d to e, arriving at 07:19.',
  ]);
});

test('names and colours stay text in SVG and TikZ, and TikZ defines each colour that it uses', async () => {
  const sitting = await sittingFor(TRAM.replace('line white', String.raw`line "</text>\\x{%"`));
  for (const scene of [mapFigure(sitting, await pointsOf(sitting.world)), timelineFigure(sitting)]) {
    expect(toSvg(scene)).toContain(String.raw`>&lt;/text&gt;\x{%</text>`);
    const tikz = toTikz(scene);
    expect(tikz).not.toContain(String.raw`\x{`);
    expect(tikz).toContain(String.raw`\definecolor{tvgline000000}{HTML}{000000}`);
    for (const [, name] of tikz.matchAll(/=(tvg\w+)/g)) expect(tikz).toContain(`\\definecolor{${name}}`);
  }
  const { graph } = sitting.world;
  const lines = graph.timetable.lines.map(({ name }) => ({ name, colour: '#000"/><script>' }));
  for (const { colour } of networkOf({ ...graph, timetable: { ...graph.timetable, lines } }).lines)
    expect(colour).toMatch(/^#[\da-f]{6}$/);
});

test('a track is one-way only if nothing runs back', () => {
  const { network } = worldFrom('line x stops a, b in 1, at 0, back at 5\nline y stops b, c in 1, at 3');
  expect(network.tracks.map(({ isOneWay }) => isOneWay)).toEqual([false, true]);
});

test('an excerpt keeps tracks and rides on the right stations', async () => {
  const crowd = Array.from({ length: MOST_DRAWN.vertices }, (_, index) => `vertex v${index}\n`).join('');
  const { world, answer } = await sittingFor(crowd + TRAM.replace('fastest cover from *', 'foremost from a to g'));
  const excerpt = excerptOf(world, answer.notes.starts, answer.journeys);
  const { graph, network } = excerpt.world;
  const rides = excerpt.travels(answer).stages[0].map(({ from, to }) => graph.names[from] + graph.names[to]);
  expect(excerpt.notice).not.toBeNull();
  expect(rides.slice(-3)).toEqual(['cd', 'de', 'eg']);
  const ends = network.tracks.map(({ edge, from }) => graph.names[from] + graph.names[graph.edges[edge].to]);
  expect(ends.sort()).toEqual(['ab', 'bc', 'cd', 'ef', 'fg', 'ge']);
});
