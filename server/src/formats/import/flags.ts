/** Each option as a flag. The command, the library, the editor's preview and an imported file's comment all follow this. */
import {
  DURATION_UNITS,
  MATRIX_KINDS,
  parseChangeTime,
  parseStepLength,
  SHAPES,
  TIME_KINDS,
  type ImportOptions,
  type OptionName,
  type StepLength,
} from './options';
import { ImportCallError, quoted } from './errors';

export interface FlagValue {
  readonly type: 'text' | 'number' | 'length' | 'list';
  /** As in `--step <length>`. */
  readonly label: string;
  /** Follows "must be". */
  readonly wants: string;
  readonly choices?: readonly string[];
  /** Null if the text does not fit. */
  parse(text: string): ImportOptions[OptionName] | null;
}

export interface Flag {
  readonly help: string;
  /** A switch has none. */
  readonly value?: FlagValue;
  /** The flag that sets the option to false. */
  readonly opposite?: { readonly flag: string; readonly help: string };
}

function text(label: string, help: string, choices?: readonly string[]): Flag {
  const wants = choices ? `one of ${choices.join(', ')}` : 'a string';
  return {
    help,
    value: { type: 'text', label, wants, choices, parse: (it) => (choices?.includes(it) === false ? null : it) },
  };
}

function whole(label: string, help: string): Flag {
  const parse = (it: string): number | null =>
    /^\d+$/.test(it) && Number.isSafeInteger(Number(it)) ? Number(it) : null;
  return { help, value: { type: 'number', label, wants: 'a whole number, 0 or more', parse } };
}

function positive(label: string, help: string): Flag {
  const parse = (it: string): number | null => (Number(it) > 0 && Number(it) < Infinity ? Number(it) : null);
  return { help, value: { type: 'number', label, wants: 'a number above 0', parse } };
}

function time(help: string, parse = parseChangeTime, wants = 'a length of time, such as 0, 90s or 2min'): Flag {
  return { help, value: { type: 'length', label: 'length', wants, parse } };
}

function list(help: string): Flag {
  const parse = (it: string): string[] => it.split(',').map((name) => name.trim());
  return { help, value: { type: 'list', label: 'list', wants: 'an array of strings', parse } };
}

function either(help: string, flag: string, otherwise: string): Flag {
  return { help, opposite: { flag, help: otherwise } };
}

// prettier-ignore
export const FLAG_GROUPS = {
  Options: {
    start: text('vertex', 'end the file with a `solve cover` from this vertex'),
    fastest: { help: 'end it with a `solve fastest cover`, from the best start unless --start gives one' },
    encoding: text('name', 'the encoding of the text, such as windows-1250'),
  },
  Tables: {
    columns: text('list', 'what the columns are: t,u,v,_ or source=First+Last,target=3,time=1'),
    shape: text('kind', 'how the rows hold the edges', SHAPES),
    separator: text('name', 'comma, semicolon, tab, pipe, space, or one character'),
    firstLine: whole('number', 'the line on which the table begins'),
    header: either('the first row names the columns', '--no-header', 'the first row is data'),
    directed: either('edges go from source to target only', '--undirected', 'edges go both ways, whatever the file says'),
    trips: { help: 'the two times are a departure and an arrival' },
    bipartite: either('sources and targets are two sets of vertices, even where their names are the same', '--no-bipartite', 'they are one set'),
    nobody: text('list', 'the names that stand for no vertex, such as -1,NA, or none'),
    ignoreCase: { help: 'names that differ only in case are one vertex' },
    hashNames: either('a line such as #rain,#wind,3 is a row', '--no-hash-names', 'it is a comment'),
    skipUnreadable: { help: 'leave out the rows that cannot be read, however many they are' },
    sheet: text('name', 'the sheet of a workbook, by name or number; * for all'),
    matrix: { ...either('', '--no-matrix', 'a square table is no adjacency matrix'), ...text('kind', "what an adjacency matrix's entries are", MATRIX_KINDS) },
  },
  'Several files': {
    files: text('list', 'only these files of a folder or a zip, such as day*.csv'),
    snapshots: either('each file is the graph at one time, which its name gives', '--no-snapshots', 'the files are parts of one graph without times'),
  },
  Time: {
    step: time("the length of a step, in the file's unit (seconds, for dates) or like 5min", parseStepLength, 'a length of time above 0, alone or with ms, s, min, h, d or w'),
    latency: whole('steps', 'the steps that crossing an edge takes (default: 1)'),
    halfOpen: either('an interval stops before its end', '--closed', 'an interval includes its end'),
    dayFirst: either('01/02/2024 is 1 February', '--month-first', '01/02/2024 is 2 January'),
    decimal: text('mark', 'the decimal mark', ['point', 'comma']),
    times: text('kind', 'what times written as numbers count', TIME_KINDS),
    timePattern: text('pattern', 'how dates are written, such as "yy/MM/dd HH:mm"'),
    timeZone: text('zone', 'the zone of dates that give none, such as Europe/Zurich or +02:00'),
    period: positive('length', 'how long each period lasts, in a file of travel times for each period'),
    durationUnit: text('unit', 'what durations and latencies count', DURATION_UNITS),
  },
  Timetables: {
    change: time('the time to change vehicles, where the file gives none (default: 2min)'),
  },
  GTFS: {
    date: text('day', 'the service day, such as 2024-01-31 (default: the first with the most trips)'),
    days: whole('count', 'this many service days in a row, for a tour that takes longer than one'),
    routes: list('only these routes, by id or name, with commas between'),
    modes: list('only routes of these types, such as metro,tram'),
    connect: list('also these modes or routes, to carry and not to be visited'),
    without: list('leave out these routes or modes'),
    minChange: time('no change or walk is shorter, whatever the feed says'),
    walk: positive('metres', 'join stations this close by walks'),
    walkSpeed: positive('speed', 'metres a second (default: 1.25)'),
    detour: positive('factor', 'the way over the straight line (default: 1)'),
    doors: time('the time to leave one station and enter the next (default: 0)'),
    mergeWithin: positive('metres', 'make one station of stops this close'),
  },
} satisfies Record<string, Partial<Record<OptionName, Flag>>>;

export const FLAGS: Readonly<Record<OptionName, Flag>> = Object.assign({}, ...Object.values(FLAG_GROUPS));

export const OPTION_NAMES = Object.keys(FLAGS) as OptionName[];

/** The flag that gives an option its value. */
export function flagOf(name: OptionName, options: ImportOptions = {}): string {
  const opposite = options[name] === false && FLAGS[name].opposite?.flag;
  return opposite || `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The arguments of the command that give these options. */
export function flagsOf(options: ImportOptions): string[] {
  return OPTION_NAMES.flatMap((name) => {
    const value = options[name];
    if (value === undefined || (value === false && !FLAGS[name].opposite)) return [];
    return typeof value === 'boolean' ? [flagOf(name, options)] : [flagOf(name), printValue(value)];
  });
}

export function printValue(value: string | number | readonly string[] | StepLength): string {
  return typeof value === 'object' && 'amount' in value
    ? `${value.amount}${value.inSeconds ? 's' : ''}`
    : String(value);
}

/** The options that these arguments give. Of two for one option, the later counts. */
export function optionsOf(flags: readonly string[]): ImportOptions {
  const options: Record<string, unknown> = {};
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at];
    const name = OPTION_NAMES.find((each) => flagOf(each) === flag || FLAGS[each].opposite?.flag === flag);
    if (!name) throw new ImportCallError(`${quoted(flag)} is no flag of an import.`);
    const { value } = FLAGS[name];
    options[name] = flag === flagOf(name) && (value ? value.parse(flags[++at] ?? '') : true);
    if (options[name] === null) throw new ImportCallError(`${flag} must be ${value?.wants}.`);
  }
  return options;
}
