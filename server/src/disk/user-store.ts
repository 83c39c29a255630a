import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import envPaths from 'env-paths';
import { AnswerStore } from '../answers/store';
import { FolderShelf } from './folder-shelf';

let build: string | undefined;

export function answersFolder(named: string | undefined = process.env.TVG_ANSWERS_DIR): string {
  return path.resolve(named || envPaths('tvg', { suffix: '' }).data);
}

/** The store that the editor, the command and the library share. */
export function openStore(warn: (message: string) => void, folder: string = answersFolder()): AnswerStore {
  // Every solver is in this one bundle.
  build ??= createHash('sha256')
    .update(readFileSync(path.join(__dirname, 'worker.js')))
    .digest('hex');
  return new AnswerStore(new FolderShelf(folder), build, warn);
}
