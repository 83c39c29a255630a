import { isJbotsim } from '../../language/foreign';
import { OPTION_NAMES } from './flags';
import type { Format } from './format';
import { readGexf } from './gexf';
import { isFeed } from './gtfs/feed';
import { readGtfs } from './gtfs/gtfs';
import { readJbotsim } from './jbotsim';
import { JSON_DOCUMENT, JSON_LINES } from './json/json';
import { CORE_PLAN } from './logs/core-plan';
import { DGS } from './logs/dgs';
import { ION_PLAN } from './logs/ion';
import { ONE_LOG } from './logs/one';
import { readMatrixText } from './matrix/matrix';
import { ADJACENCY_LIST } from './networks/adjacency-list';
import { EDGE_LIST } from './networks/edge-list';
import { GRAPHML } from './networks/graphml';
import { withTuplesInRows } from './networks/python';
import { TABLE_OPTIONS, TIME_OPTIONS, type OptionName } from './options';
import { refuseOtherText } from './other-formats';
import { PARQUET } from './parquet/parquet';
import type { Folder } from './sources';
import { layoutOfBlocks } from './table/blocks';
import { layoutOfText } from './table/delimited';
import { dialectOf } from './table/dialects';
import { hasHashNames, noteRowsInComments } from './table/hash-names';
import { edgeSectionOf } from './table/sections';
import { TSPLIB } from './tsplib/tsplib';
import { TIME_WINDOWS, TRAFFIC } from './windows';
import { WORKBOOK } from './xlsx/xlsx';
import { hasRoot } from './xml';

const GTFS: Format<Folder> = {
  id: 'gtfs',
  title: 'a GTFS feed',
  row: 'trip',
  refuses: [...TABLE_OPTIONS, ...TIME_OPTIONS, 'latency', 'directed'],
  recognises: isFeed,
  read: readGtfs,
};

const GEXF: Format<string> = {
  id: 'gexf',
  title: 'GEXF',
  row: 'edge element',
  refuses: [...TABLE_OPTIONS.filter((name) => name !== 'columns' && name !== 'trips')],
  recognises: (head) => hasRoot(head, 'gexf'),
  read: readGexf,
};

const JBOTSIM: Format<string> = {
  id: 'jbotsim',
  title: "JBotSim's format",
  row: 'line',
  refuses: [...TABLE_OPTIONS, ...TIME_OPTIONS, 'directed'],
  recognises: (_, text) => isJbotsim(text),
  read: readJbotsim,
};

const FOR_TASKS: readonly OptionName[] = ['encoding', 'durationUnit', 'dayFirst', 'timePattern'];

/** Only beside a table of tasks. The parser of the language is loaded late, since no other format needs it. */
export const WRITTEN_GRAPH: Format<string> = {
  id: 'tvg',
  title: 'a .tvg file',
  row: 'task row',
  refuses: OPTION_NAMES.filter((name) => !FOR_TASKS.includes(name)),
  recognises: (_, text) => !isJbotsim(text),
  read: async (text) => (await import('./written-graph')).draftOfWritten(text),
};

/** What a text is taken for when no other format knows it. */
export const DELIMITED_TEXT: Format<string> = {
  id: 'contacts',
  title: 'a table',
  row: 'row',
  refuses: [],
  recognises: () => true,
  read(text, given, reporter) {
    if (!given.columns) refuseOtherText(text);
    const options = { ...given, hashNames: hasHashNames(text, given, reporter) };
    const matrix = readMatrixText(text, options, reporter);
    if (matrix) return matrix;
    const blocks = layoutOfBlocks(text, options);
    if (blocks) reporter.note('An edge is present at the time of the heading above it (--columns u,v).');
    const layout = blocks ?? layoutOfText(edgeSectionOf(withTuplesInRows(text), reporter), options);
    if (!options.hashNames && given.hashNames === undefined) noteRowsInComments(text, layout, reporter);
    // Each of several files may have a dialect of its own.
    if (reporter.file === undefined) reporter.settle({ ...layout.found, hashNames: options.hashNames || undefined });
    return { layout, dialect: dialectOf(layout) };
  },
};

// In each list, the first format that recognises the content reads it.
export const FOLDER_FORMATS: readonly Format<Folder>[] = [GTFS, WORKBOOK];
export const BINARY_FORMATS: readonly Format<Uint8Array>[] = [PARQUET];
export const TEXT_FORMATS: readonly Format<string>[] = [
  GEXF,
  GRAPHML,
  JSON_LINES,
  JSON_DOCUMENT,
  JBOTSIM,
  TSPLIB,
  TIME_WINDOWS,
  TRAFFIC,
  DGS,
  ONE_LOG,
  CORE_PLAN,
  ION_PLAN,
  ADJACENCY_LIST,
  EDGE_LIST,
];
