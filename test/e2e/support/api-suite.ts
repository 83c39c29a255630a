import { realpathSync } from 'node:fs';
import path from 'node:path';
import { bundle } from '../../../scripts/lib/bundle.mjs';
import { findProgram, isProgram, root } from '../../../scripts/lib/process.mjs';
import { workbenchUrl } from '../../../scripts/lib/workbench.mjs';
import { makeSandbox, startSession } from './session';

const SUITE_TIMEOUT = 600_000;
const WORKBENCH_CHATTER =
  /^(Resolv|Creat(ing a socket|ion of workbench)|Ignoring fetching|Updating additional|ChatSession|\[Service Worker)/;
/** Where the application lies, seen from the folder of its `code` script: Linux, Windows, macOS. */
const APPLICATIONS = ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron'];

/** Runs mocha test files on the real `vscode` API, in a copy of samples/. Throws if one fails. */
export async function runApiSuite(testFiles: string[]) {
  const paths = {
    extensionDevelopmentPath: path.resolve(root),
    extensionTestsPath: bundle(path.join(root, 'test/e2e/support/mocha-entry.ts'), 'api', 'cjs'),
  };
  const env = { TVG_API_TESTS: JSON.stringify(testFiles.map((file) => bundle(file, 'api', 'cjs'))) };
  const choice = process.env.TVG_VSCODE || installedApplication() || 'browser';
  console.log(`API suite, on: ${choice}`);
  await (choice === 'browser' ? inBrowser(paths, env) : onDesktop(paths, env, choice));
}

type Paths = { extensionDevelopmentPath: string; extensionTestsPath: string };

function installedApplication() {
  const script = findProgram('code');
  return script && APPLICATIONS.map((place) => path.join(path.dirname(realpathSync(script)), place)).find(isProgram);
}

async function onDesktop(paths: Paths, env: Record<string, string>, choice: string) {
  const { runTests } = await import('@vscode/test-electron');
  const { folder, profile, answers, remove } = makeSandbox();
  try {
    await runTests({
      ...paths,
      vscodeExecutablePath: choice === 'download' ? undefined : choice,
      // VS Code's own terminal sets this variable, which would start the application as plain Node.
      extensionTestsEnv: { ...env, TVG_ANSWERS_DIR: answers, ELECTRON_RUN_AS_NODE: undefined },
      launchArgs: [folder, `--user-data-dir=${profile}`, `--extensions-dir=${path.join(profile, 'extensions')}`],
    });
  } finally {
    remove();
  }
}

async function inBrowser(paths: Paths, env: Record<string, string>) {
  // Recent versions of VS Code ignore extensionTestsPath in the address without this switch.
  const session = await startSession({}, { env: { ...env, VSCODE_OPTIONS: 'enable-smoke-test-driver' } });
  try {
    let finish!: (outcome: number | string) => void;
    const outcome = new Promise((resolve) => (finish = resolve));
    setTimeout(finish, SUITE_TIMEOUT, 'timed out').unref();
    // The workbench reports to these two globals when they exist.
    await session.page.exposeFunction('codeAutomationExit', finish);
    await session.page.exposeFunction('codeAutomationLog', (_level: string, args: string[]) => {
      if (!WORKBENCH_CHATTER.test(args[0])) console.log(...args);
    });
    await session.page.goto(workbenchUrl(session.host, session.folder, paths));
    const status = await outcome;
    if (status !== 0) throw new Error(`The API suite failed (${status}).`);
  } finally {
    await session.close();
  }
}
