import { LAST_STEP } from '../../../graph/time';
import { counted, numeral } from '../../../graph/wording';
import { LIMITS } from '../../../language/limits';
import type { Point } from '../../../language/model';
import { Contacts, DIRECTED } from '../contacts';
import type { Draft } from '../draft';
import { ImportCallError, ImportError, quoted, refuseLatency } from '../errors';
import type { Format } from '../format';
import { checkLimit } from '../limits';
import { TABLE_OPTIONS, TIME_OPTIONS, type ImportOptions } from '../options';
import type { Reporter } from '../report';
import { Vertices } from '../vertices';
import { degreesOf, DISTANCES, LAYOUTS, type Distance } from './distances';
import { splitParts, type Parts, type Section } from './sections';

export const TSPLIB: Format<string> = {
  id: 'tsplib',
  title: 'a TSPLIB graph',
  row: 'edge',
  refuses: [...TABLE_OPTIONS, ...TIME_OPTIONS, 'step'],
  recognises: (head) => /^[ \t]*DIMENSION[ \t]*:/m.test(head) && /^[ \t]*(?:[A-Z_]+_SECTION\b|TYPE[ \t]*:)/m.test(head),
  read: readTsplib,
};

type Weight = (from: number, to: number) => number;

const OTHER_PROBLEMS: ReadonlyMap<string, string> = new Map([
  ['CVRP', 'A cover knows no capacities.'],
  ['SOP', 'A cover knows no order of visits.'],
  ['TOUR', 'It is an answer: import its problem.'],
]);

/** Vertices 1 to DIMENSION, and edges that are always present, with the distances as latencies. */
function readTsplib(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const parts = splitParts(text);
  const { fields, sections } = parts;
  const type = fields.get('TYPE') ?? (sections.has('EDGE_DATA_SECTION') ? 'HCP' : 'TSP');
  if (!['TSP', 'ATSP', 'HCP'].includes(type)) {
    const why = OTHER_PROBLEMS.get(type) ?? '';
    throw new ImportCallError(
      `Of TSPLIB's types, TSP, ATSP and HCP can be imported. This one is ${quoted(type)}. ${why}`.trim(),
    );
  }
  const size = Number(fields.get('DIMENSION'));
  if (!Number.isInteger(size) || size < 1) throw new ImportError('DIMENSION is not a number of vertices.');
  checkLimit(size, LIMITS.vertices, 'vertices');
  const vertices = new Vertices();
  for (let vertex = 0; vertex < size; vertex++) vertices.add(`${parts.first + vertex}`);
  if (parts.first === 0) reporter.note('The vertices are numbered from 0.');
  const tourOf = ({ flags }: Contacts): Draft['tour'] => {
    const fixed = fixedEdgesOf(parts, size).map((ends) => ends.join(flags[0] & DIRECTED ? ' -> ' : ' -- '));
    return {
      from: `${parts.first}`,
      clauses: `${fixed.length > 0 ? `cross ${fixed.join(', ')} visit * ` : ''}return once`,
    };
  };
  if (type !== 'HCP') {
    const { contacts, positions } = readDistances(parts, size, options, reporter);
    return { vertices, clock: null, contacts, positions, tour: tourOf(contacts) };
  }

  const contacts = new Contacts();
  forEachListedEdge(parts, size, reporter, (from, to) =>
    contacts.add(from, to, 0, Infinity, options.directed ? DIRECTED : 0, options.latency ?? 1),
  );
  reporter.note(`Edges are always present. A path through all vertices has ${counted(size - 1, 'edge')}.`);
  return {
    vertices,
    contacts,
    clock: null,
    tour: options.start === undefined && !options.fastest ? tourOf(contacts) : undefined,
  };
}

/** The edges that every tour must have. */
function fixedEdgesOf({ sections, first }: Parts, size: number): number[][] {
  const section = sections.get('FIXED_EDGES_SECTION');
  const edges: number[][] = [];
  for (let from; section && !section.isAtEnd && (from = section.nextVertex(size, first)) >= 0;) {
    const to = section.nextVertex(size, first);
    if (to < 0 || to === from) throw section.fault('a fixed edge has one end');
    edges.push([first + from, first + to]);
  }
  return edges;
}

function readDistances(
  parts: Parts,
  size: number,
  options: ImportOptions,
  reporter: Reporter,
): Pick<Draft, 'contacts' | 'positions'> {
  refuseLatency(options);
  const { fields, sections, first } = parts;
  const kind = fields.get('EDGE_WEIGHT_TYPE') ?? (sections.has('EDGE_WEIGHT_SECTION') ? 'EXPLICIT' : '');
  const isComplete = !sections.has('EDGE_DATA_SECTION');
  const isAsymmetric = fields.get('TYPE') === 'ATSP';
  if (isComplete || kind === 'EXPLICIT') checkPairs(size, options.directed ?? isAsymmetric);
  const points = kind === 'EXPLICIT' ? null : readPoints(parts, 'NODE_COORD_SECTION', size, distanceOf(kind)[0]);
  const weight = points ? between(points, distanceOf(kind)[1]) : readMatrix(parts, size);
  const isOneWay = !points && !isSymmetric(weight, size);
  if (isOneWay && options.directed === false) {
    throw new ImportCallError('--undirected does not apply: the distances differ in the two directions.');
  }
  if (isOneWay && !isAsymmetric) reporter.note('The matrix is not symmetric, so edges are directed.');
  const isDirected = isOneWay || (options.directed ?? isAsymmetric);

  const contacts = new Contacts();
  const add = (from: number, to: number): void => {
    const latency = weight(from, to);
    if (!Number.isInteger(latency) || latency < 0 || latency > LAST_STEP) {
      throw new ImportError(
        `The distance from ${first + from} to ${first + to} is ${latency}, and a latency is a whole number from 0 to 2^53 - 1.`,
      );
    }
    contacts.add(from, to, 0, Infinity, isDirected ? DIRECTED : 0, latency);
  };
  if (isComplete) {
    for (let from = 0; from < size; from++) {
      for (let to = isDirected ? 0 : from; to < size; to++) if (from !== to) add(from, to);
    }
    reporter.rows = contacts.count;
  } else forEachListedEdge(parts, size, reporter, add);
  reporter.note(`Edges are always present, and their latencies are the ${kind} distances.`);
  return { contacts, positions: positionsOf(parts, size, kind, points) };
}

function distanceOf(kind: string): readonly [axes: number, distance: Distance] {
  const known = DISTANCES.get(kind);
  if (known) return known;
  if (kind === '') throw new ImportError('The file has no EDGE_WEIGHT_TYPE.');
  const cause = kind === 'SPECIAL' ? 'stands for a function that is not in the file' : "is not one of TSPLIB's";
  throw new ImportCallError(`The EDGE_WEIGHT_TYPE ${quoted(kind)} ${cause}. Write the distances out as EXPLICIT.`);
}

function between(points: readonly number[][], distance: Distance): Weight {
  return (from, to) => distance(points[from], points[to]);
}

function checkPairs(size: number, isDirected: boolean): void {
  const pairs = (size * (size - 1)) / (isDirected ? 1 : 2);
  checkLimit(pairs, LIMITS.links, `edges (${counted(size, 'city has', 'cities have')} ${numeral(pairs)})`);
}

function sectionOf({ sections }: Parts, name: string): Section {
  const section = sections.get(name);
  if (!section) throw new ImportError(`The file has no ${name}.`);
  return section;
}

function readPoints(parts: Parts, name: string, size: number, axes: number): number[][] {
  const section = sectionOf(parts, name);
  const points = new Array<number[]>(size);
  for (let count = 0; count < size; count++) {
    const vertex = section.nextVertex(size, parts.first);
    if (vertex < 0) throw section.fault(`${name} breaks off`);
    if (points[vertex]) throw section.fault(`vertex ${parts.first + vertex} has coordinates already`);
    points[vertex] = Array.from({ length: axes }, () => section.next());
    if (!points[vertex].every(Number.isFinite)) throw section.fault('a coordinate is too large');
  }
  section.expectEnd();
  return points;
}

function readMatrix(parts: Parts, size: number): Weight {
  const name = parts.fields.get('EDGE_WEIGHT_FORMAT') ?? '';
  const layout = LAYOUTS.get(name);
  if (!layout) throw new ImportError(`The EDGE_WEIGHT_FORMAT ${quoted(name)} is not one of TSPLIB's matrix layouts.`);
  const section = sectionOf(parts, 'EDGE_WEIGHT_SECTION');
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const [first, end] = layout(row, size);
    for (let column = first; column < end; column++) {
      matrix[row * size + column] = section.next();
      if (name !== 'FULL_MATRIX') matrix[column * size + row] = matrix[row * size + column];
    }
  }
  section.expectEnd();
  return (from, to) => matrix[from * size + to];
}

function isSymmetric(weight: Weight, size: number): boolean {
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < from; to++) if (weight(from, to) !== weight(to, from)) return false;
  }
  return true;
}

function forEachListedEdge(
  parts: Parts,
  size: number,
  reporter: Reporter,
  visit: (from: number, to: number) => void,
): void {
  const section = sectionOf(parts, 'EDGE_DATA_SECTION');
  const isAdjacencyList = parts.fields.get('EDGE_DATA_FORMAT') === 'ADJ_LIST';
  let from = -1;
  while (!section.isAtEnd) {
    const vertex = section.nextVertex(size, parts.first);
    if (from >= 0 && vertex < 0 && !isAdjacencyList) throw section.fault('an edge has one end');
    if (from < 0 || vertex < 0) {
      from = vertex;
      continue;
    }
    reporter.rows++;
    if (from === vertex) reporter.skip('it is a self loop', section.line);
    else visit(from, vertex);
    if (!isAdjacencyList) from = -1;
  }
  if (from >= 0) throw section.fault('the list of edges breaks off');
}

/** TSPLIB's y grows upward, and ours downward. */
function positionsOf(parts: Parts, size: number, kind: string, points: number[][] | null): Map<number, Point> {
  const hasDisplay = parts.sections.has('DISPLAY_DATA_SECTION');
  const shown = hasDisplay ? readPoints(parts, 'DISPLAY_DATA_SECTION', size, 2) : (points ?? []);
  const rounded = (coordinate: number): number => Number(degreesOf(coordinate).toFixed(4));
  const place = ([x, y]: number[]): Point =>
    kind === 'GEO' && !hasDisplay ? { x: rounded(y), y: 0 - rounded(x) } : { x, y: 0 - y };
  return new Map(shown.map((point, vertex) => [vertex, place(point)]));
}
