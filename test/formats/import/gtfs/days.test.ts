import { expect, test } from 'vitest';
import { Random } from '../../../../server/src/graph/random';
import { earliestArrival, faultOfItinerary } from '../../../support/itinerary/check';
import { feedRows } from '../../../support/itinerary/rows';
import { folder, question } from '../support';
import { answer, DATE, feed, importFeed, minutes } from './support';

const WRONG_WAY_ROUND = ['R first: A 9:00, B 9:30', 'S second: B 8:00, C 8:30'];
const except = (...dates: string[]) => ({
  'calendar_dates.txt': `service_id,date,exception_type\n${dates.map((date) => `daily,${date},2\n`).join('')}`,
});

test('a journey goes on with the trips of the next day', async () => {
  const files = feed(WRONG_WAY_ROUND);
  expect(await minutes(files, 'A', 'C')).toBeNull();
  expect(await minutes(files, 'A', 'C', { days: 2 })).toBe(24 * 60 + 30);
  expect(importFeed(files, { days: 2 }).notes).toContain('from Tuesday 2026-06-02 to Wednesday 2026-06-03.');
});

test('a day without service is named, and waited out', async () => {
  const files = feed(WRONG_WAY_ROUND, [], except('20260603'));
  expect(importFeed(files, { days: 3 }).notes).toContain('No trip runs on Wednesday 2026-06-03.');
  expect(await minutes(files, 'A', 'C', { days: 2 })).toBeNull();
  expect(await minutes(files, 'A', 'C', { days: 3 })).toBe(48 * 60 + 30);
});

test('a night in which the clocks go forward is an hour shorter', async () => {
  const files = feed(WRONG_WAY_ROUND, [], { 'agency.txt': 'agency_timezone\nEurope/Zurich\n' });
  expect(await minutes(files, 'A', 'C', { date: '2026-03-28', days: 2 })).toBe(23 * 60 + 30);
  expect(importFeed(files, { date: '2026-03-28', days: 2 }).notes).toContain(
    `the last is 2026-03-29 09:30:00, in step ${24.5 * 3600}.`,
  );
});

test.each([0, 8])('%i days are refused', (days) => {
  expect(question(folder(feed(WRONG_WAY_ROUND)), { days }).message).toBe(`--days takes 1 to 7, not ${days}.`);
});

test('over any days, with night trips and gaps, the answers are those of the rows of the feed', async () => {
  const random = new Random(15);
  let overnight = 0;
  for (let round = 0; round < 40; round++) {
    const trips = Array.from({ length: 5 }, (_, trip) => {
      let hour = random.below(28);
      const offset = random.below(5);
      const calls = [0, 1, 2].map(
        (call) => `${'ABCDE'[(offset + call * (1 + (trip % 4))) % 5]} ${(hour += 1 + random.below(9))}:00`,
      );
      return `R t${trip}: ${calls.join(', ')}`;
    });
    const files = feed(trips, [], except(['20260531', '20260601', '20260603', '20260604'][round % 4]));
    const days = 2 + random.below(3);
    const { text, model } = importFeed(files, { days, change: '60' });
    const rows = feedRows(files, { date: DATE, days });
    const [from, ...others] = model.graph.names;
    for (const to of others) {
      const { value, steps } = await answer(text, `foremost from ${from} to ${to}`);
      expect(value, JSON.stringify({ trips, days, to })).toBe(earliestArrival(rows, from, to, { change: 60 }));
      expect(faultOfItinerary(rows, steps, { change: 60, step: 1 })).toBeNull();
      if (value !== null && value > 86_400) overnight++;
    }
  }
  expect(overnight).toBeGreaterThan(20);
});
