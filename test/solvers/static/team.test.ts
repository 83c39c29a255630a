import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/graph/random';
import { longestRoute, somePlaces, stopsAmong, type Places } from '../../../server/src/solvers/static/places';
import { solveTeam } from '../../../server/src/solvers/static/team/solve-team';
import { pigeonholeBound } from '../../../server/src/solvers/static/team/team-bounds';
import { exhaustiveRoutes, PlainIncumbent, smallPlaces } from './support';
import { finished, noLimit } from '../../support/strategies';
import { awaited } from '../../../server/src/solvers/core/budget';
import { loadHighs } from '../../../server/src/solvers/core/highs';

/** Two or three agents, who share a start for even seeds, and up to ten stops. */
function smallTeam(seed: number): Places {
  const random = new Random(seed);
  const agents = random.chance(0.25) ? 3 : 2;
  const all = smallPlaces(random.chance(0.2) ? agents + 2 : 12, seed >> 1);
  const kept = Array.from({ length: all.size }, (_, place) => (place < agents && seed % 2 === 0 ? 0 : place));
  return somePlaces(all, kept, agents);
}

describe('a team', () => {
  it('nearly always gets the optimum, and bounds that never exceed it and that each take effect', async () => {
    const seen = { byPigeonhole: 0, bySharedTotal: 0, byTotal: 0 };
    let missed = 0;
    for (let seed = 0; seed < 120; seed++) {
      const places = smallTeam(seed);
      const incumbent = new PlainIncumbent(places);
      const control = {
        random: new Random(seed),
        budget: noLimit(),
        highs: () => awaited(loadHighs()),
        searchShare: () => 0,
        mostBranches: 0,
      };
      await finished(solveTeam(places, incumbent, control, 5));
      const optimum = exhaustiveRoutes(places);
      expect(incumbent.routes.flat().sort((a, b) => a - b)).toEqual(stopsAmong(places));
      missed += Number(longestRoute(places, incumbent.routes) > optimum);
      expect(incumbent.highestClaim).toBeLessThanOrEqual(optimum);
      const pigeonhole = pigeonholeBound(places, noLimit());
      seen.byPigeonhole += Number(pigeonhole === optimum);
      seen[seed % 2 === 0 ? 'bySharedTotal' : 'byTotal'] += Number(incumbent.highestClaim > pigeonhole);
    }
    expect(missed).toBeLessThan(4);
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });
});
