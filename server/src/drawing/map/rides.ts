/** A tour on the map of a network: each ride in its line's colour. */
import type { Step } from '../../graph/journey';
import { Stripes } from '../line-colours';
import type { Network } from '../network';
import { addArrowhead, type Colour, type Shape } from '../shapes';
import type { Tour } from '../tour';
import type { MapGeometry, Stroke } from './geometry';

const [SPECK_RADIUS, FEW_RINGS] = [3, 8];

function rideWidth({ weight }: MapGeometry): number {
  return 2 + 2.6 * weight;
}

/** Each ride keeps to its right, so that there and back are two lines. */
export function rideLane(geometry: MapGeometry, { from, to }: Step, agent: number): Stroke {
  return geometry.span(from, to, (0.5 + (agent % 2)) * (rideWidth(geometry) + 0.6));
}

export function drawRides(
  geometry: MapGeometry,
  { lines }: Network,
  tour: Tour,
  isMade: (step: Step) => boolean,
): Shape[] {
  const width = rideWidth(geometry);
  const stripes = new Stripes();
  const [walked, heads]: number[][] = [[], []];
  tour.stages.forEach((stages, agent) => {
    /** By the two ends, in order. Where a way is ridden twice, the later ride shows. */
    const ridden = new Map<string, { step: Step; colour: Colour }>();
    for (const { signs, steps } of stages) {
      const moves = tour.journeys[agent].steps.slice(...steps);
      addHeading(heads, geometry, moves, agent, isMade);
      for (const step of moves.filter(isMade)) {
        if (signs) ridden.set(`${step.from} ${step.to}`, { step, colour: lines[signs.line].colour });
        else {
          const { x1, y1, x2, y2 } = rideLane(geometry, step, agent);
          walked.push(x1, y1, x2, y2);
        }
      }
    }
    for (const { step, colour } of ridden.values()) {
      const { x1, y1, x2, y2 } = rideLane(geometry, step, agent);
      stripes.add(colour, width, x1, y1, x2, y2);
    }
  });
  return [
    ...stripes.shapes('trail'),
    { kind: 'lines', at: walked, stroke: 'ink', width: 0.8 * width, dash: [0.1, 1.6 * width], role: 'walked' },
    { kind: 'triangles', at: heads, fill: 'ink', stroke: 'paper', width: 0.6 },
  ];
}

/** One arrowhead tells which way a stage goes: on its longest step, if that has room. */
function addHeading(
  into: number[],
  geometry: MapGeometry,
  moves: readonly Step[],
  agent: number,
  isMade: (step: Step) => boolean,
): void {
  const lengthOf = ({ from, to }: Step): number =>
    Math.hypot(geometry.x(to) - geometry.x(from), geometry.y(to) - geometry.y(from));
  const longest = moves.reduce((best, step) => (lengthOf(step) > lengthOf(best) ? step : best));
  const head = 6 + rideWidth(geometry);
  if (!isMade(longest) || lengthOf(longest) < 2 * geometry.radius + 1.5 * head) return;
  const { x1, y1, x2, y2, ux, uy } = rideLane(geometry, longest, agent);
  addArrowhead(into, (x1 + x2 + ux * head) / 2, (y1 + y2 + uy * head) / 2, ux, uy, head);
}

/** Among specks, many rings would hide the map, so there only the ranked changes get one. */
export function markTightChanges(geometry: MapGeometry, { stages }: Tour): Shape[] {
  const tight = stages.flat().filter(({ isTight }) => isTight);
  const isCrowd = geometry.radius < SPECK_RADIUS && tight.length > FEW_RINGS;
  const stations = new Set(tight.flatMap(({ risk, from }) => (risk || !isCrowd ? from : [])));
  const radius = geometry.radius + 4;
  return [{ kind: 'discs', at: geometry.centres(stations), radius, stroke: 'warning', width: 2, role: 'tight' }];
}

/** Where one sets out, ends and gets off, in the order in which their names matter. */
export function stationsToKnow({ stages }: Tour): number[] {
  const ends = stages.flatMap((own) => (own.length > 0 ? [own[0].from, own[own.length - 1].to] : []));
  return [...ends, ...stages.flat().map(({ to }) => to)];
}
