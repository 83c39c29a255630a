import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const isWindows = process.platform === 'win32';

/** The full path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = isWindows ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find(isProgram);
}

export function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end, from the project's root unless told otherwise, and throws if it fails. */
export function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell, which needs the words quoted.
  const shell = isWindows && program.endsWith('.cmd');
  const quote = (word) => (shell ? `"${word}"` : word);
  const settings = { cwd: root, stdio: 'inherit', encoding: 'utf8', maxBuffer: 2 ** 28, shell, ...options };
  const { status, signal, error, stdout, stderr } = spawnSync(quote(program), args.map(quote), settings);
  if (status === 0) return stdout;
  const cause = error?.message ?? signal ?? `exit status ${status}`;
  const output = `${stdout ?? ''}${stderr ?? ''}`.slice(-4000);
  throw new Error(`${[path.basename(program), ...args].join(' ')} failed (${cause})\n${output}`.trim());
}

export const node = (args, options) => run(process.execPath, args, options);
export const npm = (args, options) => run(findProgram('npm') ?? 'npm', args, options);

/** Runs a script's body, and reports its failure as a message instead of a stack trace. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}

/** Only for someone at a terminal. */
export function showInBrowser(url) {
  if (!process.stdout.isTTY) return;
  const hasDisplay = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const opener = process.platform === 'darwin' ? 'open' : hasDisplay && findProgram('xdg-open');
  // The address is printed too, so a failure here costs nothing.
  if (opener) spawn(opener, [url], { stdio: 'ignore', detached: true }).on('error', () => undefined);
}
