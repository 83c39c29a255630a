import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { BrowserContextOptions } from 'playwright-core';
import { node, root } from '../../../scripts/lib/process.mjs';
import { serveWorkbench } from '../../../scripts/lib/workbench.mjs';
import { openPage } from './browser';

export type Files = Record<string, string | Uint8Array>;

export interface SessionOptions {
  /** The workspace's files by relative path. Left out, the workspace is a copy of samples/. */
  files?: Files;
  settings?: Record<string, unknown>;
  /** Opens the workspace untrusted, in Restricted Mode. */
  restricted?: boolean;
  /** For example `{ viewport: { width, height }, deviceScaleFactor: 2 }`. */
  browser?: BrowserContextOptions;
}

const STEADY = {
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'files.exclude': { '.vscode': true },
  'git.enabled': false,
};

/** Builds and packages the extension, and returns the path of the .vsix. */
export function packageExtension() {
  const vsix = path.join(root, '.build/tvg.vsix');
  fs.mkdirSync(path.dirname(vsix), { recursive: true });
  node(['scripts/package.mjs', vsix], { stdio: 'pipe' });
  return vsix;
}

/** A temporary folder that holds a workspace and an unused place for a profile. */
export function makeSandbox(files?: Files) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-')));
  const folder = path.join(home, 'workspace');
  fs.mkdirSync(folder);
  if (!files) fs.cpSync(path.join(root, 'samples'), folder, { recursive: true });
  for (const [name, content] of Object.entries(files ?? {})) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  const remove = () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  return { folder, profile: path.join(home, 'profile'), answers: path.join(home, 'answers'), remove };
}

/** A workbench server on a fresh profile and workspace, and a page that has not opened it yet. */
export async function startSession(options: SessionOptions, server: { vsix?: string; env?: object }) {
  const { folder, profile, answers, remove } = makeSandbox(options.files);
  const cleanups: (() => unknown)[] = [remove];
  const close = async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  };
  try {
    const settings = { ...STEADY, ...options.settings };
    const env = { TVG_ANSWERS_DIR: answers, ...server.env };
    const { host, stop } = await serveWorkbench({ profile, settings, restricted: options.restricted, ...server, env });
    cleanups.push(stop);
    const browser = await openPage(options.browser);
    cleanups.push(browser.close);
    return { page: browser.page, host, folder, profile, answers, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export type Session = Awaited<ReturnType<typeof startSession>>;
