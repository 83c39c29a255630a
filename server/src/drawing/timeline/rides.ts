/** Tours on lines: a bar for each ride on the row of its line, which names the station to get off at. */
import { shorten, textWidth } from '../lettering';
import { lettersOn } from '../line-colours';
import { clamp, text, type Shape } from '../shapes';
import { boxesIn, drawSign, SIGN_SIZE, signWidth } from '../signs';
import type { Frame } from './frame';

const BAR_HEIGHT = 15;
const STATION_SIZE = 10;
/** A name that is cut to less than this many pixels tells nothing. */
const NARROWEST_NAME = 75;
const TIGHT_RADIUS = 4.5;

export function drawRides(frame: Frame): Shape[] {
  const { chart, top, bottom } = frame;
  const first = chart.rows.length;
  const rowOf = new Map(
    chart.lineRows.flatMap(({ stages }, row) => stages.map((stage) => [stage, first + row] as const)),
  );
  const [links, waits, walks, tight]: number[][] = [[], [], [], []];
  const bars = chart.lineRows.map((): number[] => []);
  const names: Shape[] = [];
  for (const stages of chart.tours.flatMap((tour) => tour.stages)) {
    stages.forEach((stage, index) => {
      const ready = stage.depart - stage.wait;
      if (stage.arrive < frame.from || ready > frame.to) return;
      const row = rowOf.get(stage) ?? 0;
      const y = frame.y(row);
      const [x0, x1, x2] = [ready, stage.depart, stage.arrive].map((time) => frame.xWithin(time));
      if (index > 0 && ready >= frame.from)
        links.push(x0, clamp(frame.y(rowOf.get(stages[index - 1]) ?? 0), top, bottom), x0, clamp(y, top, bottom));
      if (y < top - BAR_HEIGHT || y > bottom + BAR_HEIGHT) return;
      if (x1 > x0) waits.push(x0, y, x1, y);
      if (stage.depart > frame.to) return;
      if (!stage.signs) return void walks.push(x1, y, x2, y);
      bars[row - first].push(x1, y - BAR_HEIGHT / 2, Math.max(1.5, x2 - x1), BAR_HEIGHT);
      if (stage.isTight && stage.depart >= frame.from) tight.push(x1 - TIGHT_RADIUS - 1, y);
      const name = chart.world.graph.names[stage.to];
      const right = x2 - (stages.at(index + 1)?.isTight ? 2 * TIGHT_RADIUS + 3 : 3);
      const room = right - x1 - 3;
      if (room < Math.min(NARROWEST_NAME, textWidth(name, STATION_SIZE))) return;
      const { colour } = chart.lineRows[row - first];
      const style = {
        size: STATION_SIZE,
        anchor: 'end',
        fill: colour ? lettersOn(colour) : 'ink',
        role: 'stop',
      } as const;
      names.push(text(shorten(name, STATION_SIZE, room), right, y, style));
    });
  }
  return [
    { kind: 'lines', at: links, stroke: 'muted', width: 1 },
    { kind: 'lines', at: waits, stroke: 'muted', width: 2, dash: [0.1, 4], role: 'waits' },
    { kind: 'lines', at: walks, stroke: 'ink', width: 3, role: 'walks' },
    ...bars.map((at, row) => boxesIn(chart.lineRows[row].colour, at, 'ride')),
    ...names,
    { kind: 'discs', at: tight, radius: TIGHT_RADIUS, fill: 'paper', stroke: 'warning', width: 2, role: 'tight' },
  ];
}

/** Each row's name, on its line's colour. */
export function lineLabels(frame: Frame): Shape[] {
  return frame.chart.lineRows.flatMap(({ label, colour }, row) => {
    const y = frame.y(frame.chart.rows.length + row);
    if (y < frame.top - BAR_HEIGHT || y > frame.size.height) return [];
    const words = shorten(label, SIGN_SIZE, frame.left - 24);
    return drawSign(words, colour, frame.left - 6 - signWidth(words), y);
  });
}
