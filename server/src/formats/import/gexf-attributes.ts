import type { Draft } from './draft';
import { ImportCallError, ImportError } from './errors';
import { GexfWalker, type EdgeAttribute, type Element } from './gexf-document';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { distinctNames } from './names';
import type { ImportOptions } from './options';
import { draftOf, tableOfGrid } from './parsed-table';
import type { Reporter } from './report';
import { kindOfCell } from './table/cells';
import { HEAD_ROWS } from './table/layout';
import { isNeverTime, isTimeName, mentionsTime, roleOfHeader } from './table/roles';
import { Vertices } from './vertices';
import { walkXml } from './xml';

/** Where the edges of a file have their times, if not on themselves. */
export interface TimesElsewhere {
  /** A weight that changes with time. */
  readonly weight?: EdgeAttribute;
  /** In the values of attributes such as `time`, as networkx writes them. */
  readonly areValues?: boolean;
}

export function namesTime({ title }: EdgeAttribute): boolean {
  return isTimeName(title) || (!roleOfHeader(title) && /time|date/i.test(title) && mentionsTime(title));
}

function isWeight({ id, title }: EdgeAttribute): boolean {
  return id === 'weight' || isNeverTime(title);
}

/** It reads no further than the first edge that settles the matter. */
export function findTimesElsewhere(text: string, options: ImportOptions): TimesElsewhere {
  const isAsked = options.columns !== undefined || options.trips === true;
  const changing = new Set<string>();
  let edgesHaveTimes = false;
  let nodesHaveTimes = false;
  let hasDates = false;
  let edges = 0;
  const mayHoldTimes = (attribute: EdgeAttribute): boolean => namesTime(attribute) || isWeight(attribute);
  const walker: GexfWalker = new GexfWalker({
    span: () => [0, 0, 0],
    graph() {},
    node: ({ spans }) => void (nodesHaveTimes ||= spans !== null),
    edge(edge) {
      edgesHaveTimes ||= edge.spans !== null;
      edge.changing?.forEach((id) => changing.add(id));
      const isEarly = ++edges <= HEAD_ROWS;
      if (isEarly) hasDates ||= [...(edge.values?.values() ?? [])].some((value) => kindOfCell(value) === 'date');
      if (
        edgesHaveTimes ||
        !(isEarly || isAsked || hasDates || changing.size > 0 || walker.edgeAttributes.some(mayHoldTimes))
      )
        walker.isStopped = true;
    },
  });
  walkXml(text, walker);
  const areValues = !edgesHaveTimes && !nodesHaveTimes;
  if (isAsked && !areValues)
    throw new ImportCallError(
      `${options.trips ? '--trips' : '--columns'} does not apply to GEXF with times of its own.`,
    );
  if (edgesHaveTimes) return {};
  // GEXF 1.3 lets `weight` go undeclared.
  const weight = [...walker.edgeAttributes, { id: 'weight', title: 'weight' }].find(
    (one) => changing.has(one.id) && isWeight(one),
  );
  if (weight && !isAsked) return { weight };
  return {
    areValues:
      areValues &&
      (isAsked || hasDates || walker.edgeAttributes.some((one) => namesTime(one) && !changing.has(one.id))),
  };
}

/** Reads the edges as a table of their ends and their attributes. */
export function readAttributeTable(text: string, options: ImportOptions, reporter: Reporter): Draft {
  const ids = new Vertices();
  const nodes: Element[] = [];
  const rows: { line: number; ends: number[]; type: string; cells: string[] }[] = [];
  let usualType = 'undirected';
  const walker: GexfWalker = new GexfWalker({
    span: () => [0, 0, 0],
    graph: ({ attributes }) => void (usualType = attributes.defaultedgetype ?? usualType),
    node(node) {
      if (node.attributes.id === undefined) throw new ImportError(`Line ${node.line}: a node has no id.`);
      nodes[ids.add(node.attributes.id)] = node;
    },
    edge({ attributes: { source, target, type = usualType }, line, values }) {
      const ends = [source, target].map((id) => (id === undefined ? -1 : ids.add(id)));
      const cells = walker.edgeAttributes.map(({ id, usual = '' }) => values?.get(id) ?? usual);
      checkLimit(rows.push({ line, ends, type, cells }) * cells.length, IMPORT_LIMITS.lines, 'values of attributes');
    },
  });
  walkXml(text, walker);
  const names = distinctNames(
    ids.names,
    ids.names.map((id, vertex) => nodes.at(vertex)?.attributes.label ?? id),
  );
  const isMixed = rows.some(({ type }) => type !== rows[0].type);
  const table = tableOfGrid(
    {
      header: ['source', 'target', ...(isMixed ? ['type'] : []), ...walker.edgeAttributes.map(({ title }) => title)],
      rowCount: rows.length,
      cellsAt(row) {
        const { ends, type, cells } = rows[row];
        return [...ends.map((vertex) => names[vertex] ?? ''), ...(isMixed ? [type] : []), ...cells];
      },
      lineOf: (row) => rows[row].line,
      dialect: {
        name: 'the file',
        hasAttributes: true,
        isDirected: isMixed ? undefined : rows.at(0)?.type.toLowerCase() === 'directed',
      },
    },
    options,
  );
  const declared = names.map((name, node) => ({ name, position: nodes.at(node)?.position }));
  const draft = draftOf({ ...table, nodes: declared }, options, reporter);
  if (reporter.format !== 'edges') reporter.note("The times are read from the edges' attributes (--columns).");
  reporter.format = 'gexf';
  return draft;
}
