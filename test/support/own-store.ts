import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeEach } from 'vitest';

// No test sees the user's kept answers, or those of another test.
const folder = mkdtempSync(path.join(tmpdir(), 'tvg-answers-'));
let count = 0;
process.env.TVG_ANSWERS_DIR = folder;
beforeEach(() => void (process.env.TVG_ANSWERS_DIR = path.join(folder, String(++count))));
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
