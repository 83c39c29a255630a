import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { chromium, firefox, type BrowserContextOptions, type Page } from 'playwright-core';
import { findProgram, isProgram, root } from '../../../scripts/lib/process.mjs';

/** No test measures time: this only ends a hang, and must not trip on a busy machine. */
export const TIMEOUT = 90_000;

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
const MAC_FIREFOX = '/Applications/Firefox.app/Contents/MacOS/firefox';

/** Starts the installed Chromium, headless and able to resolve no host but 127.0.0.1. The caller closes it. */
export function launchChromium(downloadsPath?: string) {
  const executablePath =
    process.env.CHROMIUM ||
    findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    [MAC_CHROME].find(isProgram);
  if (!executablePath) throw new Error('Browser tests need Chromium or Chrome: put it on the PATH, or set CHROMIUM.');
  return chromium.launch({ executablePath, args: OFFLINE, downloadsPath, timeout: TIMEOUT });
}

/**
 * Starts the installed Firefox through WebDriver BiDi, headless and able to resolve no name. The caller closes it.
 * Playwright 1.65 and 1.66 cannot: they send a command that Firefox 153 ESR lacks.
 */
export function launchFirefox(downloadsPath?: string) {
  const executablePath = process.env.FIREFOX || findProgram('firefox-esr', 'firefox') || [MAC_FIREFOX].find(isProgram);
  if (!executablePath) throw new Error("The playground's tests need Firefox: put it on the PATH, or set FIREFOX.");
  const firefoxUserPrefs = { 'network.dns.disabled': true, 'network.proxy.type': 0 };
  return firefox.launch({ channel: 'moz-firefox', executablePath, firefoxUserPrefs, downloadsPath, timeout: TIMEOUT });
}

/** A blank page in a Chromium of its own. */
export async function openPage(options: BrowserContextOptions = {}) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, locale: 'en-US', ...options });
  page.setDefaultTimeout(TIMEOUT);
  return { page, close: () => browser.close() };
}

/** Saves a picture of the page at an absolute path, or under test-results/. Returns the path. */
export async function screenshot(page: Page, name: string) {
  const file = path.resolve(root, 'test-results', name.endsWith('.png') ? name : `${name}.png`);
  mkdirSync(path.dirname(file), { recursive: true });
  await page.screenshot({ path: file });
  return file;
}

/** Repeats an attempt until it stops throwing: for keys and clicks that the workbench drops while it is busy. */
export async function retry<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + TIMEOUT;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }
}
