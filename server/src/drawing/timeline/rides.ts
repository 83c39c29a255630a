/** Tours on lines: a bar for each ride in its line's colour, which names the station to get off at, and the line unless its row does. */
import { legible, shorten, textWidth } from '../lettering';
import { lettersOn } from '../line-colours';
import { clamp, text, type Colour, type Shape } from '../shapes';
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
  const bars = new Map<Colour, number[]>();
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
      const colour = stage.signs && chart.world.network?.lines[stage.signs.line].colour;
      if (!stage.signs || !colour) return void walks.push(x1, y, x2, y);
      const isShared = chart.lineRows[row - first].colour === null;
      bars.set(colour, [...(bars.get(colour) ?? []), x1, y - BAR_HEIGHT / 2, Math.max(1.5, x2 - x1), BAR_HEIGHT]);
      if (stage.isTight && stage.depart >= frame.from)
        tight.push(...(isShared ? [x1, y + BAR_HEIGHT / 2 + TIGHT_RADIUS + 1] : [x1 - TIGHT_RADIUS - 1, y]));
      const style = { size: STATION_SIZE, fill: lettersOn(colour) };
      const line = isShared ? legible(stage.signs.name) : '';
      const left = x1 + 3 + textWidth(line, STATION_SIZE + 1);
      if (line && left > x2 + 2) return;
      if (line)
        names.push(
          text(line, Math.min(x1 + 3, (2 * x1 + x2 - left + 3) / 2), y, {
            ...style,
            anchor: 'start',
            bold: true,
            role: 'line',
          }),
        );
      const name = chart.world.graph.names[stage.to];
      const right = x2 - (!isShared && stages.at(index + 1)?.isTight ? 2 * TIGHT_RADIUS + 3 : 3);
      const room = right - left - (line ? 6 : 0);
      if (room < Math.min(NARROWEST_NAME, textWidth(name, STATION_SIZE))) return;
      names.push(text(shorten(name, STATION_SIZE, room), right, y, { ...style, anchor: 'end', role: 'stop' }));
    });
  }
  return [
    { kind: 'lines', at: links, stroke: 'muted', width: 1 },
    { kind: 'lines', at: waits, stroke: 'muted', width: 2, dash: [0.1, 4], role: 'waits' },
    { kind: 'lines', at: walks, stroke: 'ink', width: 3, role: 'walks' },
    ...[...bars].map(([colour, at]) => boxesIn(colour, at, 'ride')),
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
