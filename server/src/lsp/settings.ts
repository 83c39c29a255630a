import type { Settings } from '../protocol/server';
import { DEFAULT_MEMORY_BYTES, DEFAULT_TIME_LIMIT_MS } from '../solvers/contract';

/** Settings from whatever a client sent, over any `earlier` ones. A value that is missing or unfit gives its default. */
export function readSettings(sent: unknown, earlier?: Settings): Settings {
  const valueOf = (group: string, name: string): unknown =>
    field(field(sent, group), name) ?? field(field(earlier, group), name);
  const flag = (group: string, name: string): boolean => valueOf(group, name) !== false;
  const number = (group: string, name: string, least: number, most: number, fallback: number): number => {
    const value = valueOf(group, name);
    return typeof value === 'number' && value >= least ? Math.min(value, most) : fallback;
  };
  return {
    solver: {
      timeLimit: number('solver', 'timeLimit', 0.01, 604_800, DEFAULT_TIME_LIMIT_MS / 1000),
      memoryLimit: number('solver', 'memoryLimit', 16, 65_536, DEFAULT_MEMORY_BYTES / 2 ** 20),
      seed: Math.floor(number('solver', 'seed', 0, 2 ** 32 - 1, 1)),
      threads: Math.floor(number('solver', 'threads', 0, 256, 0)),
    },
    liveSolving: {
      enabled: flag('liveSolving', 'enabled'),
      timeLimit: number('liveSolving', 'timeLimit', 1, 10_000, 200),
    },
    inlayHints: {
      timelineSteps: flag('inlayHints', 'timelineSteps'),
      journeyArrivals: flag('inlayHints', 'journeyArrivals'),
      classBounds: flag('inlayHints', 'classBounds'),
    },
  };
}

export function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
