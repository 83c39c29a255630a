import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foremostArrivals } from '../../../server/src/graph/foremost';
import { earliestArrival } from '../../../server/src/graph/graph';
import { EdgeTimes } from '../../../server/src/solvers/windows/edge-times';
import { ForemostHops } from '../../../server/src/solvers/windows/foremost-hops';
import { anyInstance, anyTiming, graphOf } from '../../support/instance';
import { finish, noLimit } from '../../support/strategies';

const steps = fc.array(fc.oneof(fc.nat(40), fc.nat(40), fc.nat(3000)), { minLength: 30, maxLength: 30 });

test('the pieces of an edge give its earliest arrivals, in any order of asking', () => {
  const services = fc.array(fc.tuple(anyTiming, fc.nat(12)), { minLength: 1, maxLength: 5 });
  const property = fc.property(services, fc.nat(8), steps, (drawn, start, readies) => {
    const graph = graphOf({
      size: 2,
      links: drawn.map(([timing, latency]) => ({ from: 0, to: 1, latency, ...timing })),
    });
    const times = new EdgeTimes(graph, start);
    expect(readies.map((ready) => times.arrival(0, ready))).toEqual(
      readies.map((ready) => earliestArrival(graph.edges[0], ready)),
    );
  });
  fc.assert(property, { seed: 23, numRuns: 200 });
});

test('hops are foremost journeys, whichever rows are known by then', () => {
  const memories = fc.constantFrom(1000, 2 ** 20, 2 ** 20);
  const property = fc.property(anyInstance(7), fc.nat(5), steps, memories, (instance, start, delays, memoryBytes) => {
    const graph = graphOf(instance);
    const places = [...graph.names.keys()];
    const hops = new ForemostHops(graph, places, start, noLimit(), memoryBytes);
    finish(hops.measure());
    const readies = delays.map((delay) => start + delay);
    expect(readies.map((ready) => places.map((to) => hops.arrival(0, to, ready)))).toEqual(
      readies.map((ready) => [...foremostArrivals(graph, 0, ready)]),
    );
  });
  fc.assert(property, { seed: 23, numRuns: 600 });
});
