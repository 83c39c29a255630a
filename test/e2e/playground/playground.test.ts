import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { zipSync } from 'fflate';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { buildPlayground, servePlayground } from '../../../scripts/lib/playground.mjs';
import { hardInstance } from '../../support/hard-instance';
import { launchChromium, launchFirefox, screenshot } from '../support/browser';
import { Playground } from './support';

const UNPROVED = /\d+ steps · at most [\d.]+ % above optimal/;
const FEED = zipSync(
  Object.fromEntries(readdirSync('samples/ferries').map((name) => [name, readFileSync(`samples/ferries/${name}`)])),
);

/** Enough cities for a proof to need linear programmes. */
function tour() {
  const places = Array.from({ length: 70 }, (_, at) => [(at * at * 37) % 101, (at * 59) % 103]);
  const edges = places.flatMap(([x, y], a) =>
    places.slice(0, a).map(([u, v], b) => `c${a} -- c${b} latency ${Math.ceil(Math.hypot(x - u, y - v))}\n`),
  );
  return `# Cities\nsolve cover from c0 return\n${edges.join('')}`;
}

let site: Awaited<ReturnType<typeof servePlayground>>;
const served: string[] = [];
beforeAll(async () => {
  await buildPlayground();
  site = await servePlayground({ base: '/some/path/', onServe: (file) => served.push(file) });
});
afterAll(() => site?.close());

describe.each([
  ['chromium', launchChromium, 'dark'],
  ['firefox', launchFirefox, undefined],
] as const)('in %s', (name, launch, colorScheme) => {
  let browser: Browser;
  let at: Playground;
  // Playwright is told of no download in Firefox.
  let downloads: string;
  beforeAll(async () => {
    downloads = mkdtempSync(path.join(os.tmpdir(), 'tvg-'));
    browser = await launch(downloads);
    at = await Playground.open(browser, site.url, { colorScheme });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(downloads, { recursive: true, force: true });
  });
  beforeEach(({ onTestFailed, task }) =>
    onTestFailed(async () => void (await screenshot(at.page, `failure-${name}-${task.id}`))),
  );
  afterEach(() => expect(at.faults.splice(0)).toEqual([]));

  test('the first sample is coloured and answered, with no shared memory', async () => {
    await at.verdict('10 steps · optimal').waitFor();
    await at.lens('11 steps · optimal').click();
    await at.verdict('11 steps · optimal').waitFor();
    const colours = (spans: Element[]) => new Set(spans.map((span) => getComputedStyle(span).color)).size;
    await expect
      .poll(() =>
        at
          .line(/^shed\s->/)
          .locator('span span')
          .evaluateAll(colours),
      )
      .toBeGreaterThan(3);
    expect(await at.page.evaluate(() => crossOriginIsolated)).toBe(false);
    await screenshot(at.page, `playground-${name}`);
  });

  test('a fault is marked and mended, and the draft outlasts a reload and another sample', async () => {
    const { page } = at;
    await at.line(/^start\sdock/).click();
    await page.keyboard.press('End');
    await page.keyboard.type('k ');
    await page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'dock' }).waitFor();
    await page.keyboard.press('Enter');
    await page.locator('.squiggly-error').first().waitFor({ state: 'detached' });
    await page.keyboard.press('Control+End');
    await page.keyboard.type('solve fore');
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'foremost' }).waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.insertText(' to shed # mine');
    await at.button('Delete').waitFor();

    await page.locator('#files').selectOption('sample=metro.tvg');
    await at.line(/^line\s/).waitFor();
    await page.goBack();
    await at.line(/#\smine/).waitFor();
    await page.reload();
    await at.line(/foremost\s+to\sshed\s#\smine/).waitFor();
    await at.verdict('10 steps · optimal').waitFor();
  });

  test("the view writes into the text, and the server's lenses and links work", async () => {
    await at.view.getByRole('button', { name: /^Write journey/ }).click();
    await at.line(/^journey\s/).waitFor();
    await at.lens('Compare').click();
    await at.page.locator('#comparison', { hasText: /held-karp.*10/ }).waitFor();
    await at
      .line(/^start\sdock/)
      .getByText('dock')
      .hover();
    await at.page.locator('.monaco-hover').getByText('Show reach').click();
    await at.view.locator('select', { hasText: /reach/i }).first().waitFor();
    await at.view.getByRole('button', { name: 'Measure' }).first().click();
    await at.view.locator('.measure-table .rows', { hasText: 'buoy' }).waitFor();
  });

  test("the view takes up a new text's first query, unless the graph alone was chosen", async () => {
    await at.button('New').click();
    await at.verdict('Live preview').waitFor();
    await at.page.keyboard.insertText('a -- b at 4\n');
    await at.view.locator('text.name', { hasText: 'b' }).waitFor();
    await at.page.keyboard.insertText('solve cover from a\n');
    await at.verdict('5 steps · optimal').waitFor();

    await at.view.locator('.picker').first().selectOption('Graph only');
    await at.verdict('Live preview').waitFor();
    await at.line(/^a\s--/).click();
    await at.page.keyboard.press('Control+End');
    await at.page.keyboard.insertText('b -- c\n');
    await at.view.locator('text.name', { hasText: 'c' }).waitFor();
    await at.verdict('Live preview').waitFor();
  });

  test('a dropped feed is previewed, imported, solved and exported', async () => {
    await at.drop('ferries.zip', FEED);
    await at.preview.locator('svg').first().waitFor();
    await screenshot(at.page, `playground-${name}-import`);
    await at.preview.getByRole('button', { name: /^Import/ }).click();
    await at.line(/tvg\simport\sferries\.zip/).waitFor();
    await at.solve();
    await at.verdict('2 h 20 min (8,400 steps) · optimal').waitFor();
    await at.view.locator('[aria-label=Export]').click();
    await at.button('Page as HTML').click();
    const saved = () => readdirSync(downloads).map((file) => readFileSync(path.join(downloads, file), 'utf8'));
    await expect.poll(() => saved().some((page) => /tvg-state.*Far Holm.*<\/html>/s.test(page))).toBe(true);
    // Chromium's are given names of Playwright's own.
    if (name === 'firefox') await expect.poll(() => readdirSync(downloads)).toEqual(['ferries-page.html']);
  });

  test('HiGHS is loaded when a proof needs it', async () => {
    await at.drop('cities.tvg', tour());
    await at.line(/Cities/).waitFor();
    await at.solve();
    await at.verdict(/\d{3} steps · optimal/).waitFor();
    await expect.poll(() => served).toContain('highs.wasm');
    served.length = 0;
  });

  test('a search stops and goes on, and its answer is kept', async () => {
    await at.drop('grid.tvg', `# Grid\nsolve cover from v0\n${hardInstance(15).replace(/solve.*\n/, '')}`);
    await at.line(/Grid/).waitFor();
    for (const title of [/^\s*Solve$/, 'Keep going']) {
      await at.lens(title).click();
      await at.button('Stop').waitFor();
      await at.verdict(/\d+ steps/).waitFor();
      await at.button('Stop').click();
      await at.button('Stop').waitFor({ state: 'hidden' });
    }
    await at.lens('Keep going').waitFor();
    const [found] = UNPROVED.exec(await at.verdict(UNPROVED).innerText())!;
    await at.page.reload();
    // Live solving alone would offer Solve.
    await at.lens('Keep going').waitFor();
    await at.verdict(found).waitFor();
  });

  test("a link opens on another's phone with its text as text, and a damaged one says so", async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await at.drop(`${markup}.tvg`, `a -- "${markup}" at 6\nsolve cover from a\n`);
    await at.verdict('7 steps · optimal').waitFor();
    await at.button('Link').click();
    const link = await at.page.getByRole('textbox', { name: 'Link' }).inputValue();
    await at.page.close();

    at = await Playground.open(browser, link, { viewport: { width: 375, height: 700 } });
    await at.verdict('7 steps · optimal').waitFor();
    await at.view.getByText(markup).first().waitFor();
    expect(await at.page.title()).toContain(markup);
    expect(await at.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await at.page.evaluate((cut) => void (location.href = cut), link.slice(0, -3));
    await at.notice('This link is damaged').waitFor();
    await at.button('Text').click();
    await at.line(/onerror/).waitFor();

    await at.page.locator('#files').selectOption('sample=harbour.tvg');
    await at.lens('11 steps').waitFor();
    await screenshot(at.page, `playground-${name}-phone-text`);
    await at.lens('11 steps').click();
    await at.verdict('11 steps').waitFor();
    await screenshot(at.page, `playground-${name}-phone`);
  });
});
