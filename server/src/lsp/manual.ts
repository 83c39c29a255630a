import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { DiagnosticCode } from '../language/diagnostic';

/** The page ships beside dist/, and has a heading for each code. */
const PAGE = path.join(__dirname, '..', 'docs', 'diagnostics.md');

let lines: string[] | undefined;

/** VS Code opens a file at a line number, and ignores the name of a heading. Undefined if the page is missing. */
export function manualLink(code: DiagnosticCode, byLineNumber: boolean): { href: string } | undefined {
  const line = (lines ??= readLines()).indexOf(`## ${code}`);
  return line < 0 ? undefined : { href: `${pathToFileURL(PAGE).href}#${byLineNumber ? `L${line + 1}` : code}` };
}

function readLines(): string[] {
  try {
    return readFileSync(PAGE, 'utf8').replaceAll('`', '').split(/\r?\n/);
  } catch {
    return [];
  }
}
