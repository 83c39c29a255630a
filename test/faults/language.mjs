const CONNECTIVITY = ['test/language/connectivity.test.ts'];

const OBSTACLES = ['test/graph/obstacles.test.ts'];

export default [
  {
    name: 'two vertices clash if one order fails',
    file: 'server/src/graph/obstacles/exclusions.ts',
    right: 'errands.fits(visits[other], errands.earliest, due)',
    wrong: '!due',
    tests: OBSTACLES,
  },
  {
    name: 'a closure cuts the runs that start within it',
    file: 'server/src/graph/cut-runs.ts',
    right: 'advanceSchedule(closed, calls[call].depart)',
    wrong: 'advanceSchedule(closed, 0)',
    tests: ['test/language/rounds.test.ts'],
  },
  {
    name: 'the sweep leaps over a window',
    file: 'server/src/graph/interval-connectivity.ts',
    right: 'from = holdsUntil - (length - 1) + 1;',
    wrong: 'from = holdsUntil - (length - 1) + 2;',
    tests: CONNECTIVITY,
  },
  {
    name: 'a hub vouches for a vertex that reaches it too late',
    file: 'server/src/solvers/measures/temporal-connectivity.ts',
    right: 'latestDepartures(this.network, hub, holds)',
    wrong: 'latestDepartures(this.network, hub, holds + 1)',
    tests: CONNECTIVITY,
  },
  {
    name: 'the scan lets a vertex miss the deadline by a step',
    file: 'server/src/solvers/measures/temporal-connectivity.ts',
    right: 'eccentricity <= deadline)',
    wrong: 'eccentricity <= deadline + 1)',
    tests: CONNECTIVITY,
  },
];
