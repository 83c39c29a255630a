import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { run } from './process.mjs';
import { ensureWorkbench } from './workbench-install.mjs';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'files.autoSave': 'off', // as on the desktop
  // Nothing may go looking for the network.
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
};

/**
 * Serves the workbench on a free port of 127.0.0.1, keeping all its state in the folder `profile`.
 * @param {{ profile: string, vsix?: string, password?: string, settings?: object, restricted?: boolean, env?: object }} options
 * @returns {Promise<{ host: string, exited: Promise<unknown>, stop(): Promise<void> }>}
 */
export async function serveWorkbench({ profile, vsix, password, settings, restricted = false, env: extraEnv }) {
  const { node, entry } = ensureWorkbench();
  fs.mkdirSync(path.join(profile, 'data/User'), { recursive: true });
  fs.writeFileSync(
    path.join(profile, 'data/User/settings.json'),
    JSON.stringify({ ...SETTINGS, ...settings }, null, 2),
  );
  const env = { ...process.env, ...extraEnv, EXTENSIONS_GALLERY: '{}', PASSWORD: password };
  // Each would override an option below. The first is set in VS Code's terminal, and hands over to that window.
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'HASHED_PASSWORD', 'PORT', 'CODE_SERVER_HOST']) env[name] = undefined;
  for (const name of ['XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_CACHE_HOME']) env[name] = profile;
  const common = [entry, '--disable-telemetry', '--disable-update-check'];
  common.push('--user-data-dir', path.join(profile, 'data'), '--extensions-dir', path.join(profile, 'extensions'));

  if (vsix) run(node, [...common, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const args = [...common, '--auth', password ? 'password' : 'none', '--bind-addr', '127.0.0.1:0', '--disable-proxy'];
  if (!restricted) args.push('--disable-workspace-trust');
  // Detached, it leads a process group, so its extension hosts and their servers can be ended with it.
  const server = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const stop = endWithThisProcess(server, exited);
  try {
    return { host: await announcedHost(server), exited, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function endWithThisProcess(server, exited) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const exit = () => process.exit(130);
  const kill = () => {
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch {
      // The group has ended already.
    }
  };
  process.on('exit', kill);
  for (const signal of signals) process.on(signal, exit);
  return async () => {
    process.off('exit', kill);
    for (const signal of signals) process.off(signal, exit);
    kill();
    await exited;
  };
}

function announcedHost(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (what) => reject(new Error(`The workbench ${what}:\n${log}`));
    const read = (chunk) => {
      log = (log + chunk).slice(-8000);
      const match = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject).on('exit', () => fail('ended before it was ready'));
    setTimeout(fail, 120_000, 'did not start in two minutes').unref();
  });
}

/**
 * The address that opens a folder. `paths` holds the workbench's start-up options that name a file:
 * openFile, extensionDevelopmentPath, extensionTestsPath.
 */
export function workbenchUrl(host, folder, paths = {}) {
  const remote = (file) => `vscode-remote://${host}${file.split('/').map(encodeURIComponent).join('/')}`;
  const payload = Object.entries(paths).map(([key, file]) => [key, remote(file)]);
  const query = `folder=${encodeURIComponent(folder)}`;
  return `http://${host}/?${query}${payload.length > 0 ? `&payload=${encodeURIComponent(JSON.stringify(payload))}` : ''}`;
}
