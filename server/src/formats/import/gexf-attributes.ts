import type { Draft } from './draft';
import { faultAt, ImportCallError } from './errors';
import { GexfWalker, type EdgeAttribute } from './gexf-document';
import { HEAD_ROWS } from './limits';
import { Network } from './networks/network';
import type { ImportOptions } from './options';
import { draftOf } from './parsed-table';
import type { Reporter } from './report';
import { kindOfCell } from './table/cells';

import { isNeverTime, isTimeName, mentionsTime, roleOfHeader } from './table/roles';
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
  const network = new Network({ namesByLabels: true });
  let usualType = 'undirected';
  const walker: GexfWalker = new GexfWalker({
    span: () => [0, 0, 0],
    graph: ({ attributes }) => void (usualType = attributes.defaultedgetype ?? usualType),
    node({ attributes: { id, label }, line, position }) {
      if (id === undefined) throw faultAt(line, 'a node has no id');
      network.addNode(id, new Map(Object.entries({ label, ...position })));
    },
    edge({ attributes: { source, target, type = usualType }, line, values }) {
      const cells = walker.edgeAttributes.map(({ id, title, usual }): [string, unknown] => [
        title,
        values?.get(id) ?? usual,
      ]);
      network.addEdge(line, [source, target], cells, type.toLowerCase() === 'directed');
    },
  });
  walkXml(text, walker);
  const draft = draftOf(network.toTable(false, options, reporter), options, reporter);
  if (reporter.format !== 'edges') reporter.note("The times are read from the edges' attributes (--columns).");
  reporter.format = 'gexf';
  return draft;
}
