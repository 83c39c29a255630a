/**
 * Two exact solvers for time windows, each on one thread: Fontaine, Dibangoye and Solnon's (github.com/0nyr/tdtsptw-ejor23)
 * and Soulignac's (github.com/fsoulignac/tsptw-m, built with RUNNER). Both read whole numbers only.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';

export interface PeerRun {
  /** In steps; Infinity without a tour. */
  value: number;
  isProved: boolean;
  /** Of the whole process, and by its own clock. */
  commandMs: number;
  solverMs: number;
}

const PERIOD = 720;
const GRACE_MS = 2000;

/** The file's numbers in steps: a matrix and its windows, or a line of travel times for each pair. */
export function readNumbers(file: string, stepsInUnit: number) {
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  const rows = lines.filter((line) => /^\s*\d/.test(line)).map((line) => line.trim().split(/\s+/).map(Number));
  if (rows[0].length > 1) return { size: Math.sqrt(rows.length), matrix: rows, windows: null };
  const [[size], ...rest] = rows;
  const scaled = rest.map((row) => row.map((value) => Math.round(value * stepsInUnit)));
  return { size, matrix: scaled.slice(0, size), windows: scaled.slice(size) };
}

type Numbers = ReturnType<typeof readNumbers>;

/** Both are compiled for a size. From `SIZE=PATH` arguments, the smallest program that holds the instance. */
export function programFor(given: string[], size: number) {
  const programs = given.map((argument) => /^(?:(\d+)=)?(.*)$/.exec(argument)!);
  const most = (program: RegExpExecArray) => Number(program[1] ?? Infinity);
  return programs.sort((a, b) => most(a) - most(b)).find((program) => size < most(program))?.[2];
}

export async function fontaine(program: string, numbers: Numbers, seconds: number, scratch: string): Promise<PeerRun> {
  const { size, matrix, windows } = numbers;
  const write = (name: string, rows: number[][]) => {
    fs.writeFileSync(path.join(scratch, name), rows.map((row) => `${row.join(' ')}\n`).join(''));
    return path.join(scratch, name);
  };
  const periods = matrix[0].length;
  const instance = windows
    ? ['constant', write('instance', [[size], ...matrix, ...windows])]
    : [
        ...['pw_constant', `${size}`, write('costs', matrix)],
        write('windows', Array(size).fill([0, PERIOD * periods - 1])),
        write('services', Array(size).fill([0])),
        ...[`-timestep-duration=${PERIOD}`, `-timestep-number=${periods}`],
      ];
  const { output, commandMs } = await execute(program, ['solve', 'ACS', ...instance, `-tl=${seconds}`], '', seconds);
  const values = [...output.matchAll(/^(?:Complete|tl)?\((\d+),/gm)].map((match) => Number(match[1]));
  const proof = /^Complete\(\d+, \d+, \d+, \(([\d.e-]+)/m.exec(output);
  return { value: Math.min(...values), isProved: proof !== null, commandMs, solverMs: 1000 * Number(proof?.[1]) };
}

/** Null where travel times change, which it does not handle. */
export async function soulignac(program: string, { size, matrix, windows }: Numbers, seconds: number) {
  if (!windows) return null;
  const instance = {
    vertex_count: size + 1,
    start_depot: 0,
    end_depot: size,
    travel_times: [...matrix.map((row) => [...row, row[0]]), Array(size + 1).fill(0)],
    time_windows: [...windows, windows[0]],
  };
  const settings = { time_limit: seconds, reverse: false, makespan_only: true };
  const input = [settings, instance].map((part) => JSON.stringify(part)).join('\n');
  const { output, commandMs } = await execute(program, [], input, seconds);
  if (!output) return { value: Infinity, isProved: false, commandMs, solverMs: NaN };
  const { ms_ub: value, makespan_time: time } = JSON.parse(output).solver;
  return { value, isProved: time < seconds, commandMs, solverMs: 1000 * time } satisfies PeerRun;
}

async function execute(program: string, args: string[], input: string, seconds: number) {
  const started = performance.now();
  const timeout = 1000 * seconds + GRACE_MS;
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'], timeout, killSignal: 'SIGKILL' });
  child.stdin.on('error', () => undefined).end(input);
  const [output] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return { output, commandMs: performance.now() - started };
}
