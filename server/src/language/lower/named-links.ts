/** The edges that `closed` and `cross` speak of. Unlike an edge statement, they declare none. */
import type { Edge } from '../../graph/graph';
import { printName } from '../../graph/wording';
import type { Chain } from '../ast';
import { LIMITS } from '../limits';
import type { Lowering } from './context';
import { linkSpan } from './source-map';

export type Link = Pick<Edge, 'from' | 'to' | 'directed'>;

export function linkKey({ from, to, directed }: Link): number {
  return directed ? from * LIMITS.vertices + to : -(Math.min(from, to) * LIMITS.vertices + Math.max(from, to));
}

/** That edge. Where there is no edge `a -- b`, it stands for those of `a -> b` and `b -> a` that there are. */
export function linksMeant(link: Link, exists: (link: Link) => boolean): Link[] {
  if (exists(link)) return [link];
  const { from, to, directed } = link;
  const arrows = [
    { from, to, directed: true },
    { from: to, to: from, directed: true },
  ];
  return directed ? [] : arrows.filter(exists);
}

/** For each link of the chain, the edges that it means. Null if one means none, which is reported. */
export function namedLinks(
  context: Lowering,
  chain: Chain,
  use: 'closed' | 'crossed',
  exists: (link: Link) => boolean,
): Link[][] | null {
  const vertices = context.knownVertices(chain.vertices);
  if (!vertices) return null;
  const named = chain.directed.map((directed, index) => {
    const [from, to] = vertices.slice(index, index + 2);
    const meant = linksMeant({ from, to, directed }, exists);
    const ends = chain.vertices.slice(index, index + 2);
    if (meant.length > 0 || context.doubts.time || ends.every(({ text }) => context.doubts.names.has(text)))
      return meant;
    const span = linkSpan(chain, index);
    const [a, b] = ends.map(({ text }) => printName(text));
    const missing = `There is no edge ${a} ${directed ? '->' : '--'} ${b}.`;
    const isTwoWay = exists({ from, to, directed: false });
    const text = isTwoWay ? `${a} -- ${b}` : `${b} -> ${a}`;
    if (isTwoWay || exists({ from: to, to: from, directed: true })) {
      const advice = isTwoWay
        ? `To have one way of ${text} ${use}, write that edge as two arrows.`
        : `Did you mean ${text}?`;
      const fix = chain.directed.length === 1 ? { title: `Change to ${text}`, edits: [{ span, text }] } : undefined;
      context.report('unknown-edge', span, () => ({ message: `${missing} ${advice}`, fix }));
    } else if (context.builder.hasWalkBetween(from, to)) {
      context.report(
        'unknown-edge',
        span,
        `${missing} A walk cannot be ${use}: write it as an edge with a \`latency\`.`,
      );
    } else context.report('unknown-edge', span, missing);
    return meant;
  });
  return named.every(({ length }) => length > 0) ? named : null;
}
