import { counted } from '../../graph/wording';
import { LIMITS } from '../../language/limits';
import { Contacts, DIRECTED } from './contacts';
import type { Draft } from './draft';
import { ImportCallError, ImportError, quoted } from './errors';
import { checkLimit } from './limits';
import type { ImportOptions } from './options';
import type { Reporter } from './report';
import { Lines } from './rows';
import { Vertices } from './vertices';

export function isTsplib(head: string): boolean {
  return /^\s*DIMENSION\s*:/m.test(head) && /^\s*[A-Z_]+_SECTION\b/m.test(head);
}

/** A Hamiltonian cycle problem: vertices 1 to DIMENSION, and edges that are always present. */
export function readTsplib(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const lines = new Lines(text);
  const { size, isAdjacencyList } = readSpecification(lines);
  const [vertices, contacts] = [new Vertices(), new Contacts()];
  for (let vertex = 1; vertex <= size; vertex++) vertices.add(`${vertex}`);
  reporter.format = 'tsplib';
  let from = 0;
  while (lines.next() && !/^\s*[A-Z_]+\b/.test(lines.text)) {
    for (const word of lines.text.trim().split(/\s+/)) {
      const vertex = Number(word);
      if (vertex !== -1 && !(Number.isInteger(vertex) && vertex >= 1 && vertex <= size)) {
        throw new ImportError(`Line ${lines.line}: ${quoted(word)} is not a vertex from 1 to ${size}.`);
      }
      if (from !== 0 && vertex === -1 && !isAdjacencyList)
        throw new ImportError(`Line ${lines.line}: an edge has one end.`);
      if (vertex === -1 || from === 0) {
        from = Math.max(vertex, 0);
        continue;
      }
      reporter.rows++;
      if (from === vertex) reporter.skip('it is a self loop', lines.line);
      else contacts.add(from - 1, vertex - 1, 0, Infinity, options.directed ? DIRECTED : 0, options.latency ?? 1);
      if (!isAdjacencyList) from = 0;
    }
  }
  if (from !== 0) throw new ImportError(`Line ${lines.line}: the list of edges breaks off.`);
  if (/FIXED_EDGES/.test(lines.text)) reporter.note('FIXED_EDGES are ignored: no journey is made to use them.');
  reporter.note(`Edges are always present. A path through all vertices has ${counted(size - 1, 'edge')}.`);
  return { vertices, contacts, clock: null };
}

function readSpecification(lines: Lines): { size: number; isAdjacencyList: boolean } {
  const fields = new Map<string, string>();
  while (lines.next() && !/^\s*[A-Z_]+_SECTION\b/.test(lines.text)) {
    const [key, value = ''] = lines.text.split(':');
    fields.set(key.trim(), value.trim());
  }
  if (!lines.text.includes('EDGE_DATA_SECTION')) {
    throw new ImportCallError(
      `Of TSPLIB's files, only graphs (TYPE: HCP) can be imported. This one is ${quoted(fields.get('TYPE') ?? '')}.`,
    );
  }
  const size = Number(fields.get('DIMENSION'));
  if (!Number.isInteger(size) || size < 1) throw new ImportError('DIMENSION is not a number of vertices.');
  checkLimit(size, LIMITS.vertices, 'vertices');
  return { size, isAdjacencyList: fields.get('EDGE_DATA_FORMAT') === 'ADJ_LIST' };
}
