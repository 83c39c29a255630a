import { faultAt, quoted, unexpected } from '../errors';
import type { Format } from '../format';
import { Lines } from '../rows';
import { isListComment, listHasHashNames } from '../table/hash-names';
import { Network } from './network';
import { parseDict } from './python';

const ENDS_AND_DICT = /^[^{"]+[\s,;|]\{(?:\}|'[^']*':.*\})\s*$/;

export const NO_DIRECTION = 'The list does not say if its graph was directed, and is read as undirected (--directed).';

/** What `write_edgelist` writes unless told otherwise: two ends and a Python dict, as in `a b {'time': 5}`. */
export const EDGE_LIST: Format<string> = {
  id: 'edgelist',
  title: 'a networkx edge list',
  row: 'row',
  refuses: ['header', 'matrix'],
  recognises(head) {
    const lines = head.split(/[\r\n]+/).filter((line) => line.trim() !== '');
    const first = lines.find((line) => !line.startsWith('#')) ?? lines.find((line) => !isListComment(line, true));
    return ENDS_AND_DICT.test(first ?? '');
  },
  read(text, options, reporter) {
    const network = new Network();
    const hashNames = listHasHashNames(text, options, reporter, (line) => ENDS_AND_DICT.test(line));
    for (const lines = new Lines(text); lines.next();) {
      if (isListComment(lines.text, hashNames)) continue;
      const brace = lines.text.indexOf('{');
      const ends = brace > 0 ? splitEnds(lines.text.slice(0, brace)) : [];
      const attributes = ends.length >= 2 ? parseDict(lines.text.slice(brace).trimEnd()) : null;
      if (!attributes) throw unexpected(lines.line, "a line like a b {'time': 5}", lines.text);
      if (ends.length > 2) {
        throw faultAt(
          lines.line,
          `${quoted(ends.join(' '))} is more than two names. If names hold spaces, write the list with another delimiter`,
        );
      }
      network.addEdge(lines.line, ends, attributes);
    }
    if (options.directed === undefined) reporter.warn(NO_DIRECTION);
    return network.toTable(undefined, options, reporter);
  },
};

/** The character before the dict is the delimiter. */
function splitEnds(text: string): string[] {
  const delimiter = /([,;|\t]) *$/.exec(text.slice(-10))?.[1];
  return splitNames(delimiter ? text.slice(0, text.lastIndexOf(delimiter)) : text, delimiter);
}

/** A tuple, as a grid's nodes are, is one name. */
export function splitNames(text: string, delimiter: string | undefined): string[] {
  const plain = text.trim();
  return (plain.startsWith('(') && plain.match(/\([^()]*\)|[^\s,;|()]+/g)) || plain.split(delimiter ?? /\s+/);
}
