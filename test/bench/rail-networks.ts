/** The public networks of the rail benchmark. Each is imported, and its itinerary checked, by these same rules. */
import type { Rules } from '../support/itinerary/changes';

export interface RailNetwork extends Rules {
  name: string;
  file: string;
  /** A table of trips has none. */
  date?: string;
  days?: number;
  modes?: Mode[];
  connect?: Mode[];
  /** In metres. */
  mergeWithin?: number;
  ignoresTransfers?: boolean;
  /** It runs only when it is named, which keeps the usual run under ten minutes. */
  isExtra?: boolean;
}

export const ROUTE_TYPES = { tram: 0, metro: 1, bus: 3 };
type Mode = keyof typeof ROUTE_TYPES;

const on = (name: string, file: string, date?: string): RailNetwork => ({ name, file, date, change: 120 });
const RUNNING = { walk: 2500, walkSpeed: 3, detour: 1.3, doors: 120, isExtra: true };
const BART = on('BART', 'bart-2023.zip', '2023-04-03');
const NEW_YORK: RailNetwork = { ...on('New York', 'new-york-2026.zip', '2026-09-29'), days: 2, modes: ['metro'] };
const SINGAPORE: RailNetwork = {
  ...on('Singapore', 'singapore.zip', '2026-06-02'),
  modes: ['metro', 'tram'],
  mergeWithin: 100,
  isExtra: true,
};

export const NETWORKS: RailNetwork[] = [
  { ...BART, name: 'BART without transfers.txt', ignoresTransfers: true },
  BART,
  on('Washington', 'washington-2026.zip', '2026-05-09'),
  on('Busan', 'busan.zip', '2006-01-02'),
  { ...on('Mexico City', 'mexico-city-2018.zip', '2018-06-04'), walk: 250, modes: ['metro'] },
  { ...on('Zurich', 'zurich-legs.csv.gz'), change: 30 },
  on('Tokyo', 'tokyo.zip', '2026-08-04'),
  { ...on('Delhi', 'delhi.zip', '2024-06-04'), days: 2, walk: 300 },
  NEW_YORK,
  { ...NEW_YORK, name: 'New York running', ...RUNNING },
  { ...NEW_YORK, name: 'New York for four days', days: 4, isExtra: true },
  { ...on('London running', 'london-2025.zip', '2025-05-06'), ...RUNNING, walk: 3500 },
  { ...on('London', 'london-2025.zip', '2025-05-06'), isExtra: true },
  SINGAPORE,
  { ...SINGAPORE, name: 'Singapore with buses', connect: ['bus'], walk: 200 },
  {
    ...on('Kuopio', 'kuopio.zip', '2016-11-28'),
    days: 5,
    mergeWithin: 100,
    isExtra: true,
  },
];

export function importFlagsOf(network: RailNetwork): string[] {
  const { date, days, modes, connect, mergeWithin, change, walk, walkSpeed, detour, doors } = network;
  const flags = {
    date,
    days,
    modes,
    connect,
    'merge-within': mergeWithin,
    change: `${change}s`,
    walk,
    'walk-speed': walkSpeed,
    detour,
    doors: doors && `${doors}s`,
  };
  const given = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, String(value)],
  );
  return [...(date ? [] : ['--trips', '--step', '1s']), ...given, '--fastest'];
}
