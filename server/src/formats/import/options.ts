import { exact } from './numbers';

export const TIME_KINDS = [
  'number',
  'unix',
  'unix-ms',
  'unix-us',
  'unix-ns',
  'yyyymmdd',
  'yyyymm',
  'yyyyww',
  'yyyyq',
  'hhmm',
  'spreadsheet',
] as const;
export type TimeKind = (typeof TIME_KINDS)[number];

export const DURATION_UNITS = ['ms', 's', 'min', 'h', 'd'] as const;

export const MATRIX_KINDS = ['edges', 'latencies', 'times'] as const;
export type MatrixKind = (typeof MATRIX_KINDS)[number];

export const SHAPES = ['rows', 'trips-across', 'trips-down', 'wide', 'blocks'] as const;

export type Shape = (typeof SHAPES)[number];

/** The length of a step: in the file's own unit of time, or in seconds. */
export interface StepLength {
  readonly amount: number;
  readonly inSeconds: boolean;
}

/** One field for each flag of `tvg import`. What is left out is read from the file. */
export interface ImportOptions {
  readonly columns?: string;
  /** How the rows hold the edges. */
  readonly shape?: Shape;
  readonly separator?: string;
  /** The line of the header, or else of the first row. */
  readonly firstLine?: number;
  /** Rows that cannot be read are left out, however many they are. */
  readonly skipUnreadable?: boolean;
  readonly header?: boolean;
  readonly encoding?: string;
  readonly directed?: boolean;
  readonly trips?: boolean;
  /** The sources and the targets are two sets of vertices, whatever their names. */
  readonly bipartite?: boolean;
  /** The names that stand for no vertex, with commas between, or `none`. */
  readonly nobody?: string;
  readonly ignoreCase?: boolean;
  /** A line such as `#rain,#wind,3` is a row, and no comment. */
  readonly hashNames?: boolean;
  readonly step?: StepLength;
  /** In steps. */
  readonly latency?: number;
  readonly halfOpen?: boolean;
  readonly dayFirst?: boolean;
  readonly decimal?: 'point' | 'comma';
  readonly times?: TimeKind;
  /** How dates are written, as in `yy/MM/dd HH:mm`. */
  readonly timePattern?: string;
  /** Of dates that give none. */
  readonly timeZone?: string;
  /** Of durations and latencies that give none. */
  readonly durationUnit?: (typeof DURATION_UNITS)[number];
  /** What the entries of an adjacency matrix are; false if the table is none. */
  readonly matrix?: MatrixKind | false;
  /** The length of each period in a file of travel times. */
  readonly period?: number;
  /** Of a workbook: a name, a number from 1, or `*` for all. */
  readonly sheet?: string;
  /** Of a folder or a zip: names with commas between, in which `*` stands for anything. */
  readonly files?: string;
  /** Each of several files without times is the graph at one time. */
  readonly snapshots?: boolean;
  /** The service day of a GTFS feed. */
  readonly date?: string;
  /** How many service days, from that one on. */
  readonly days?: number;
  readonly routes?: readonly string[];
  readonly modes?: readonly string[];
  /** The time to change between runs, in the same units as a step. It may be 0. */
  readonly change?: StepLength;
  /** No change or walk is shorter, whatever a feed says. */
  readonly minChange?: StepLength;
  /** In metres. */
  readonly walk?: number;
  /** In metres a second. */
  readonly walkSpeed?: number;
  /** The way over the straight line. */
  readonly detour?: number;
  /** The time to leave one station and enter the next. */
  readonly doors?: StepLength;
  /** Modes or routes that only carry, and whose stops need no visit. */
  readonly connect?: readonly string[];
  /** Modes or routes that are left out. */
  readonly without?: readonly string[];
  /** In metres. */
  readonly mergeWithin?: number;
  readonly start?: string;
  /** The file's query is the fastest cover. */
  readonly fastest?: boolean;
}

export type OptionName = keyof ImportOptions;

export const TABLE_OPTIONS: readonly OptionName[] = [
  'columns',
  'shape',
  'separator',
  'firstLine',
  'header',
  'trips',
  'bipartite',
  'nobody',
  'ignoreCase',
  'hashNames',
  'matrix',
];
export const TIME_OPTIONS: readonly OptionName[] = [
  'halfOpen',
  'dayFirst',
  'decimal',
  'times',
  'timePattern',
  'timeZone',
  'durationUnit',
];

export const SECONDS_IN: Readonly<Record<string, number>> = {
  ms: 0.001,
  s: 1,
  m: 60,
  min: 60,
  h: 3600,
  d: 86_400,
  w: 604_800,
};

/** `20`, `0.5` or `5min`; null if the text is no length of time. */
export function parseStepLength(text: string): StepLength | null {
  const match = /^(\d*\.?\d+(?:e[+-]?\d+)?) ?(ms|s|m|min|h|d|w)?$/.exec(text);
  if (!match) return null;
  const [, digits, unit] = match;
  const amount = exact(Number(digits) * (unit ? SECONDS_IN[unit] : 1));
  return amount > 0 && amount < Infinity ? { amount, inSeconds: unit !== undefined } : null;
}

/** As `parseStepLength`, and nothing is a length too. */
export function parseChangeTime(text: string): StepLength | null {
  return /^0+(?:\.0*)? ?(?:ms|s|m|min|h)?$/.test(text) ? { amount: 0, inSeconds: false } : parseStepLength(text);
}
