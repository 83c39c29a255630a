import { ImportCallError, ImportError, quoted } from '../errors';
import type { Format, Parsed, Parts } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import { timeAmong } from '../networks/network';
import type { ImportOptions } from '../options';
import { isRecord, Records } from '../records';
import type { Reporter } from '../report';
import { isTimeName, namesBothEnds } from '../table/roles';
import { forEachJsonLine } from './lines';
import { graphIn, graphOfPython, readNodeLink } from './node-link';
import { parseJson } from './parse';
import { addRecord, readList, readObject, readRecords, unknownForm } from './tables';

const USUAL_LIST = /^(?:contacts|edges|links|events|interactions)$/;
const OPENING = /^\s*(?:\{\s*(?:["}]|\/[/*])|\[\s*(?:[[{\]]|\/[/*]))/;
const FIRST_COMMENTS = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/)){1,200}/;
const REFUSED = ['separator'] as const;

export const JSON_DOCUMENT: Format<string> = {
  id: 'json',
  title: 'JSON',
  row: 'record',
  place: 'record',
  refuses: REFUSED,
  recognises: (head) => OPENING.test(head.replace(FIRST_COMMENTS, '')),
  read: (text, options, reporter) => readValue(parseJson(text), options, reporter),
};

export const JSON_LINES: Format<string> = {
  id: 'jsonl',
  title: 'JSON Lines',
  row: 'row',
  refuses: REFUSED,
  recognises(_, text) {
    // No line of one document ends with a bracket where the next begins with one: a comma would stand between.
    const start = text.slice(0, IMPORT_LIMITS.recordLength).replace(FIRST_COMMENTS, '');
    return /^\s*(?:\{\s*"|\[)/.test(start) && /^\s*\S[^\r\n]*[}\]][ \t]*[\r\n]\s*(?:\/\/.*[\r\n]\s*)?[{[]/.test(start);
  },
  read(text, options, reporter) {
    const records = new Records();
    const others: unknown[] = [];
    let isTable: boolean | undefined;
    let cells = 0;
    forEachJsonLine(text, (value, written, line) => {
      isTable ??= isRecord(value) && !graphIn(value);
      if (isTable) addRecord(records, value, line);
      else {
        cells += written.split(',').length + 2;
        checkLimit(cells, IMPORT_LIMITS.jsonValues, 'values');
        others.push(value);
      }
    });
    return isTable ? readRecords(records, options, reporter) : readValue(others, options, reporter);
  },
};

/** A graph, several graphs, or a table. */
function readValue(value: unknown, options: ImportOptions, reporter: Reporter): Parsed {
  const graphs = graphsIn(value);
  if (graphs) return readGraphs(graphs, options, reporter);
  if (Array.isArray(value)) return readList(value, options, reporter);
  if (!isRecord(value)) throw unknownForm([]);
  const lists = Object.keys(value).filter((key) => {
    const items = value[key];
    return Array.isArray(items) && items.some((item) => typeof item === 'object' && item);
  });
  const list = lists.length === 1 ? lists[0] : lists.find((key) => USUAL_LIST.test(key));
  const isOfColumns = Array.isArray(value.columns) || namesBothEnds(Object.keys(value));
  if (list === undefined || isOfColumns) return readObject(value, options, reporter);
  const isAsLong = (key: string): boolean =>
    Array.isArray(value[key]) && value[key].length === (value[list] as unknown[]).length;
  const times = Object.keys(value).find((key) => key !== list && isTimeName(key) && isAsLong(key));
  if (times !== undefined)
    throw new ImportCallError(
      `The JSON keeps its times in ${quoted(times)}, apart from ${quoted(list)}. Save it with a time in each edge.`,
    );
  const other = lists.find((key) => key !== list);
  if (other !== undefined) reporter.warn(`The list ${quoted(list)} is read, and ${quoted(other)} is not.`);
  const table = readValue(value[list], options, reporter);
  if (
    value.type === 'FeatureCollection' &&
    !options.columns &&
    !('layout' in table && namesBothEnds(table.layout.header ?? []))
  )
    throw new ImportCallError(
      'The file is GeoJSON, and its features name no source and target. If two properties are those, give --columns.',
    );
  if (typeof value.directed !== 'boolean' || !('layout' in table)) return table;
  return { ...table, dialect: { ...table.dialect, name: 'the file', isDirected: value.directed } };
}

function graphsIn(value: unknown): [name: string, graph: Record<string, unknown>][] | undefined {
  const single = graphIn(value) ?? graphOfPython(value);
  if (single) return [['graph', single]];
  if (typeof value !== 'object' || value === null) return undefined;
  const holder = (isRecord(value) && (value.graphs ?? value.snapshots)) || value;
  const lists = edgeListsIn(holder);
  if (lists) return lists.map(([name, links]) => [name, { nodes: [], links }]);
  if (!graphIn(Array.isArray(holder) ? holder[0] : Object.values(holder)[0])) return undefined;
  checkLimit(Object.keys(holder).length, IMPORT_LIMITS.zipEntries, 'graphs');
  return Object.entries(holder).map(([name, item]) => {
    const graph = graphIn(item);
    if (!graph) throw new ImportError(`The JSON holds several graphs, but its item ${quoted(name)} is none.`);
    return [name, graph];
  });
}

/** The pairs that are linked at each time, or at each place of a list. */
function edgeListsIn(holder: object): [name: string, links: unknown[]][] | undefined {
  const isPair = (link: unknown): boolean => Array.isArray(link) && link.length === 2 && typeof link[0] !== 'object';
  const lists = Object.values(holder) as unknown[];
  if (!lists.every((links): links is unknown[] => Array.isArray(links) && links.every(isPair))) return undefined;
  // Two pairs may be an edge between two points of a grid.
  if (lists.length < 2 || (Array.isArray(holder) && lists.every((links) => links.length === 2))) return undefined;
  checkLimit(lists.length, IMPORT_LIMITS.zipEntries, 'graphs');
  const names = Object.keys(holder);
  return names.every((name) => /^\d/.test(name)) ? names.map((name, index) => [name, lists[index]]) : undefined;
}

function readGraphs(graphs: [string, Record<string, unknown>][], options: ImportOptions, reporter: Reporter): Parts {
  reporter.begin({ id: 'json', title: 'node-link JSON', row: 'link', place: 'link' });
  return {
    parts: graphs.map(([name, graph]) => ({
      name,
      content: readNodeLink(graph, options, reporter),
      isWhole: true,
      time: timeAmong(Object.entries({ ...graph, ...(isRecord(graph.graph) && graph.graph) })),
    })),
  };
}
