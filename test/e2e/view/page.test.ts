import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { HOSTILE_FILE } from '../../drawing/support';
import { tvg } from '../../support/cli';
import { TRAM } from '../../support/tram';
import { launchChromium } from '../support';

const folder = mkdtempSync(path.join(os.tmpdir(), 'tvg-page-'));
let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Exports a page and opens it on a phone. `events` are its requests, errors and dialogs. */
async function open(text: string, options: BrowserContextOptions = {}) {
  const file = path.join(folder, 'tour.html');
  expect(tvg(['export', '-', '-o', file], text).status).toBe(0);
  const page = await browser.newPage({ viewport: { width: 340, height: 700 }, ...options });
  const events: string[] = [];
  page.on('request', (request) => request.url().endsWith('/tour.html') || events.push(request.url()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('console', (message) => message.type() === 'error' && events.push(message.text()));
  page.on('dialog', (dialog) => events.push(dialog.message()));
  await page.goto(pathToFileURL(file).href);
  return { page, events, player: page.frameLocator('iframe') };
}

test('a page loads nothing, plays, fits a phone, and prints a map in place of the player', async () => {
  const { page, events, player } = await open(TRAM);
  await player.getByLabel('Previous move').click();
  await expect.poll(() => player.locator('.story').textContent()).toMatch(/^Rides ring toward f\. Next: f at 07:32/);
  expect(
    await player.locator('[aria-label="Plan from here"]:visible, [aria-label=Export], .action:visible').count(),
  ).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const shown = () => Promise.all(['iframe', 'figure', 'table'].map((part) => page.locator(part).isVisible()));
  expect(await shown()).toEqual([true, false, true]);
  await page.emulateMedia({ media: 'print' });
  expect([await shown(), events]).toEqual([[false, true, true], []]);
});

test('without scripts it has the map and every station', async () => {
  const { page } = await open(TRAM, { javaScriptEnabled: false });
  expect([await page.locator('figure').isVisible(), await page.locator('tr.new').count()]).toEqual([true, 7]);
});

test('names stay text in the page and in its player', async () => {
  const { page, events, player } = await open(HOSTILE_FILE.replace('</title>', '</title></script><!--'));
  await player.locator('.map[aria-busy=false]').waitFor();
  expect(await page.locator('h1').textContent()).toContain('</title></script><!--');
  expect(await page.locator('table').textContent()).toContain('<img src=x onerror=alert(1)>');
  expect([await page.locator('img').count(), await player.locator('img').count(), events]).toEqual([0, 0, []]);
});
