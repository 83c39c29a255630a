import { expect, test } from 'vitest';
import { Random } from '../../../../server/src/graph/random';
import { earliestArrival, faultOfItinerary } from '../../../support/itinerary/check';
import { feedRows } from '../../../support/itinerary/rows';
import { answer, DATE, feed, flags, importFeed } from './support';

const clock = (seconds: number) => new Date(1000 * (8 * 3600 + seconds)).toISOString().slice(11, 19);

/** Tight on time, so that seconds decide. Vehicles go on as further trips. */
function randomFeed(random: Random, hasWalks: boolean) {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const sometimes = (text: string, oneIn: number) => (random.below(oneIn) === 0 ? text : '');
  const trips: string[] = [];
  const transfers: string[] = [];
  for (let vehicle = 0; vehicle < 6; vehicle++) {
    let time = random.below(500);
    let station = pick([...'ABCDE']);
    for (let part = 0, parts = 1 + random.below(3); part < parts; part++) {
      const calls = Array.from({ length: 2 + random.below(3) }, (_, index) => {
        if (index > 0) station = pick([...'ABCDE'].filter((other) => other !== station));
        const times = [(time += random.below(index > 0 ? 90 : 20)), (time += random.below(30))].map(clock);
        return `${station}${pick(['1', '1', '2'])} ${times.join(' ')}${sometimes(pick([' -on', ' -off']), 6)}`;
      });
      if (part > 0 && random.below(4) === 0)
        transfers.push(`,,${pick([4, 5])},,,,t${trips.length - 1},t${trips.length}`);
      trips.push(`${pick([...'RST'])} t${trips.length} ${vehicle % 3 ? `b${vehicle}` : ''}: ${calls.join(', ')}`);
    }
  }
  const pairs = new Set<string>();
  for (let count = random.below(8); count > 0; count--) {
    const from = pick([...'ABCDE']);
    const to = hasWalks && random.below(2) === 0 ? pick([...'ABCDE']) : from;
    // One row for a pair of stations and a rank, because the reference does not order rows of one rank.
    const rank = random.below(4);
    if (pairs.size === pairs.add(`${from}${to}${rank}`).size) continue;
    const about = [
      '',
      `${pick([...'RST'])}`,
      `${pick([...'RST'])},${pick([...'RST'])}`,
      `,,t${random.below(trips.length)}`,
    ][rank];
    const type = pick([1, 2, 2, 2, 3]);
    transfers.push(
      `${from}${sometimes('1', 4)},${to}${sometimes('2', 4)},${type},${type === 2 ? random.below(150) : ''},${about}`,
    );
  }
  return feed(trips, transfers);
}

test('at any step, every journey can be made on the rows of the feed', async () => {
  const random = new Random(13);
  let changes = 0;
  for (let round = 0; round < 120; round++) {
    const files = randomFeed(random, true);
    const rules = {
      change: random.below(3) * 25,
      minChange: random.below(2) * 20,
      step: [1, 7, 30, 60][round % 4],
      ...(round % 3 === 0 && { walk: 1200, walkSpeed: 20, detour: 1.2, doors: random.below(30) }),
    };
    const words = Object.entries(rules).map(
      ([name, value]) => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()} ${value}`,
    );
    const { text, model } = importFeed(files, flags(words.join(' ')));
    const rows = feedRows(files, { date: DATE });
    for (const to of model.graph.names.slice(1)) {
      const { steps } = await answer(text, `foremost from ${model.graph.names[0]} to ${to}`);
      expect(faultOfItinerary(rows, steps, rules), JSON.stringify({ files, rules, steps })).toBeNull();
      if (new Set(steps.map(({ line }) => line)).size > 1) changes++;
    }
  }
  expect(changes).toBeGreaterThan(80);
});

test('in seconds, nothing is lost unless the report says that it is cautious', async () => {
  const random = new Random(14);
  let exact = 0;
  for (let round = 0; round < 120; round++) {
    const files = randomFeed(random, false);
    const change = random.below(3) * 40;
    const { text, model, notes } = importFeed(files, { change: `${change}` });
    if (notes.includes('cautious')) continue;
    exact++;
    const [from, ...others] = model.graph.names;
    const rows = feedRows(files, { date: DATE });
    for (const to of others) {
      const { value } = await answer(text, `foremost from ${from} to ${to}`);
      expect(value, JSON.stringify({ files, change, to })).toBe(earliestArrival(rows, from, to, { change }));
    }
  }
  expect(exact).toBeGreaterThan(40);
});
