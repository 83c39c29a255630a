import { ImportError, quoted, unexpected } from '../errors';
import type { Format } from '../format';
import { HEAD_LENGTH } from '../limits';
import { Lines } from '../rows';
import { isListComment, listHasHashNames, nameAtBothEnds } from '../table/hash-names';
import { NO_DIRECTION, splitNames } from './edge-list';
import { Network } from './network';
import { parseDict } from './python';

const HEADING = /^#.*[\r\n]+#\s+GMT\s+\w{3}\s+\w{3}\s/;

/**
 * networkx's two adjacency lists, known by the second line of their heading or by their shape. A line is a node and its neighbours; or
 * a node and their number, and then a line for each neighbour with its dict.
 */
export const ADJACENCY_LIST: Format<string> = {
  id: 'adjlist',
  title: 'an adjacency list',
  row: 'edge',
  refuses: ['header', 'separator', 'matrix'],
  recognises: (head, text, { columns, separator, header, hashNames }) =>
    HEADING.test(head) ||
    (!columns && !separator && header === undefined && listsNeighbours(head, head === text, hashNames)),
  read(written, options, reporter) {
    const isFromNetworkx = HEADING.test(written.slice(0, HEAD_LENGTH));
    // The heading's first line is the command that wrote it, with no space after the #.
    const text = isFromNetworkx ? written.replace(/^.*/, '') : written;
    if (!isFromNetworkx) reporter.warn('Each line is read as a vertex and its neighbours (--columns).');
    const network = new Network();
    const hasDicts = /[\s,;|]\{(?:\}|')/.test(text);
    const hashNames = listHasHashNames(text, options, reporter, (line) => !hasDicts || /[\s,;|]\d+\s*$/.test(line));
    const delimiter = delimiterOf(text, hashNames);
    const lines = new Lines(text);
    while (lines.next()) {
      if (isListComment(lines.text, hashNames)) continue;
      const [node, ...rest] = isFromNetworkx ? splitNames(lines.text, delimiter) : namesIn(lines.text, delimiter);
      network.addNode(node);
      if (!hasDicts) for (const neighbour of rest) network.addEdge(lines.line, [node, neighbour], []);
      else if (rest.length !== 1 || !/^\d+$/.test(rest[0]))
        throw unexpected(lines.line, 'a node and the number of its neighbours', lines.text);
      for (let left = hasDicts ? Number(rest[0]) : 0; left > 0; left--) {
        if (!lines.next()) throw new ImportError(`The file breaks off among the neighbours of ${quoted(node)}.`);
        const brace = lines.text.indexOf('{');
        const attributes = brace > 1 && parseDict(lines.text.slice(brace).trimEnd());
        if (!attributes) throw unexpected(lines.line, 'a neighbour and its dict', lines.text);
        network.addEdge(lines.line, [node, lines.text.slice(0, brace - 1)], attributes);
      }
    }
    if (options.directed === undefined) reporter.warn(NO_DIRECTION);
    return network.toTable(undefined, options, reporter);
  },
};

function delimiterOf(text: string, hashNames: boolean): string | undefined {
  for (const [start, delimiter] of text.matchAll(/^[^{(\r\n]*?([\t,;|])/gm)) {
    if (!isListComment(start, hashNames)) return delimiter;
  }
  return undefined;
}

/** People also write `a: b, c`. */
function namesIn(line: string, delimiter: string | undefined): string[] {
  return splitNames(line.replace(/:(?=\s|$)/, delimiter ?? ' '), delimiter)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** No two lines begin alike, they differ in length, and what stands past the second name is not times, labels or weights. */
function listsNeighbours(
  head: string,
  isWhole: boolean,
  hashNames: boolean = nameAtBothEnds(head) !== undefined,
): boolean {
  if (/["{]/.test(head)) return false;
  const lines = head
    .split(/[\r\n]+/)
    .slice(0, isWhole ? undefined : -1)
    .filter((line) => line.trim() && !isListComment(line, hashNames));
  const delimiter = delimiterOf(head, hashNames);
  const lists = lines.map((line) => namesIn(line, delimiter));
  const firsts = new Set(lists.map(([first]) => first));
  const later = lists.flatMap((names) => names.slice(2));
  if (lists.length < 3 || firsts.size < lists.length || later.length === 0) return false;
  const lengths = new Set(lists.map(({ length }) => length)).size;
  const isClosed = lists.flat().every((name) => firsts.has(name));
  const areWords = later.every((name) => (hashNames ? /^#?\p{L}/u : /^\p{L}/u).test(name));
  if (lines.every((line) => /^[^:]+:(?:\s|$)/.test(line))) return isClosed || areWords;
  // A line with an empty cell is a table's.
  if (delimiter && lines.some((line) => line.split(delimiter).some((cell) => !cell.trim()))) return false;
  return areWords ? (isClosed && lengths > 1) || (delimiter !== undefined && lengths > 3) : isClosed && lengths > 2;
}
