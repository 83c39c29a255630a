import { expect, test } from 'vitest';
import { timetableGraphOf } from '../../support/timetable';
import { metroCases, networkFor, searchAlone } from './support';

test('short of memory, it finds covers in the first part, and proves only what is true', async () => {
  const counts = { found: 0, proved: 0 };
  for (const { instance, query, optimum } of metroCases(60)) {
    // Runs long after the others change nothing but the size.
    const late = Array.from({ length: 300 }, (_, run) => 1000 + 200 * run);
    const [{ calls }] = instance.routes;
    const longer = { ...instance, routes: [...instance.routes, { line: 0, calls: calls.slice(0, 3), starts: late }] };
    if (optimum === null) continue;
    const memoryBytes = networkFor(longer, query).bytes;
    const { cost, lowerBound } = await searchAlone(timetableGraphOf(longer), query, memoryBytes);
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    if (query.isFastest) expect(lowerBound).toBeLessThan(optimum);
    counts.found += Number(cost === optimum && query.isFastest);
    counts.proved += Number(lowerBound === optimum);
  }
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(10);
});
