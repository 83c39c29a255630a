import type { Edge, Graph, Service, Task } from '../graph/graph';
import type { Cycle, Schedule } from '../graph/schedule';

/** A graph for JSON: its lifetime, edges and tasks as one list of numbers, each list after its length, and -1 for Infinity. */
export interface PackedGraph {
  readonly names: readonly string[];
  readonly numbers: readonly number[];
}

export function packGraph({ names, edges, lifetime, tasks = [] }: Graph): PackedGraph {
  const numbers: number[] = [];
  const put = (value: number): number => numbers.push(value === Infinity ? -1 : value);
  const putList = <Item>(items: readonly Item[], putItem: (item: Item) => void): void => {
    put(items.length);
    for (const item of items) putItem(item);
  };
  const putSchedule = ({ ranges, cycles }: Schedule): void => {
    putList(ranges, put);
    putList(cycles, ({ origin, period, until, offsets }) => {
      [origin, period, until].forEach(put);
      putList(offsets, put);
    });
  };
  put(lifetime);
  putList(edges, ({ from, to, directed, services }) => {
    numbers.push(from, to, Number(directed));
    putList(services, ({ latency, schedule }) => {
      put(latency);
      putSchedule(schedule);
    });
  });
  putList(tasks, ({ vertex, duration, schedule }) => {
    numbers.push(vertex, duration);
    putSchedule(schedule);
  });
  return { names, numbers };
}

export function unpackGraph({ names, numbers }: PackedGraph): Graph {
  let next = 0;
  const take = (): number => (numbers[next++] < 0 ? Infinity : numbers[next - 1]);
  const list = <Item>(takeItem: (index: number) => Item): Item[] => {
    const items: Item[] = [];
    for (let left = take(); left > 0; left--) items.push(takeItem(items.length));
    return items;
  };
  const cycle = (): Cycle => ({ origin: take(), period: take(), until: take(), offsets: list(take) });
  const schedule = (): Schedule => ({ ranges: list(take), cycles: list(cycle) });
  const service = (): Service => ({ latency: take(), schedule: schedule() });
  const task = (): Task => ({ vertex: take(), duration: take(), schedule: schedule() });
  const edge = (id: number): Edge => ({
    id,
    from: take(),
    to: take(),
    directed: take() === 1,
    services: list(service),
  });
  const [graph, tasks] = [{ names, lifetime: take(), edges: list(edge) }, list(task)];
  return tasks.length > 0 ? { ...graph, tasks } : graph;
}
