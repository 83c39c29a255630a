import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Player } from '../protocol/view';

/** The view's bundle lies beside this one. */
export function readPlayer(): Player {
  const read = (name: string): string => readFileSync(path.join(__dirname, name), 'utf8');
  return { script: read('webview.js'), style: read('webview.css') };
}
