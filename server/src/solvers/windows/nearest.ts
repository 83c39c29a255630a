/** Up to `count` of the nodes below `size`, the cheapest first. It leaves out those of infinite cost. */
export function nearest(size: number, count: number, costOf: (node: number) => number): number[] {
  const nodes: number[] = [];
  const costs: number[] = [];
  for (let node = 0; node < size; node++) {
    const cost = costOf(node);
    if (!(cost < (nodes.length < count ? Infinity : costs[count - 1]))) continue;
    let at = Math.min(nodes.length, count - 1);
    for (; at > 0 && costs[at - 1] > cost; at--) {
      nodes[at] = nodes[at - 1];
      costs[at] = costs[at - 1];
    }
    nodes[at] = node;
    costs[at] = cost;
  }
  return nodes;
}
