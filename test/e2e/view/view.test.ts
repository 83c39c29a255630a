import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { familyInstance } from '../../bench/families';
import { HOSTILE_FILE } from '../../drawing/support';
import { textOf } from '../../support/instance';
import { startServer, type TestServer } from '../../support/lsp';
import { TRAM } from '../../support/tram';
import { launchChromium } from '../support';
import { View } from './support';
import { THEMES } from './themes';

const ROUND = 'dock -- pier\npier -- buoy at 3 every 4\ndock -- shed at 1 every 4\nstart dock\nsolve cover\n';
const sample = (name: string) => readFileSync(`samples/${name}.tvg`, 'utf8');

let browser: Browser;
let server: TestServer;
let view: View;
const open = async (text: string, options?: Parameters<typeof View.open>[3]) =>
  (view = await View.open(browser, server, text, options));
const textOfFirst = async (selector: string) => (await view.texts(selector))[0];
const centres = () => view.marks('.map .unvisited');

beforeAll(async () => void ([browser, server] = await Promise.all([launchChromium(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));
afterEach(async () => {
  await view.page.close();
  server.close(view.uri);
  expect([...view.errors, ...server.errors()]).toEqual([]);
});

test('the keys step through a journey, and a wait shows its cause on the map and the timeline', async () => {
  await open(ROUND);
  expect(await view.texts('.caption, .verdict')).toEqual(['8 steps · optimal', '', 'step 8 Ends at buoy.']);
  await view.press('Home', 'ArrowRight', 'ArrowRight');
  expect(await view.texts('.caption, .tag, .wait')).toEqual([
    'waits 3',
    'step 2 Waits at shed: dock – shed is absent until 5.',
    'wait 1',
    'wait 3',
  ]);
  expect([await view.texts('.visit'), (await view.marks('.map .present')).length]).toEqual([['1', '2'], 1]);
  await view.press('Shift+ArrowRight');
  expect([await textOfFirst('.moment'), (await view.marks('.map .present')).length]).toEqual(['step 5', 2]);
  await view.press(']', 'p');
  expect([await textOfFirst('.moment'), await view.page.getByLabel('Speed').inputValue()]).toEqual(['step 2', '2']);
});

test('on lines, a wide panel lists the rides beside the map, and a click on one goes to it', async () => {
  const { page } = await open(TRAM.replace('line black', 'line "<i>night"'), { viewport: { width: 900, height: 740 } });
  expect(await view.texts('.itinerary .line')).toEqual(['white', '<i>night', 'ring']);
  expect(await view.texts('.itinerary .tight')).toEqual(['2 min, tight']);
  const [map, rides] = await Promise.all(['.map', '.itinerary'].map((part) => page.locator(part).boundingBox()));
  expect([rides!.x, rides!.y]).toEqual([map!.width, map!.y]);
  await page.locator('#move-1').click();
  await view.settled();
  expect(await textOfFirst('.story')).toBe('Rides <i>night toward d. Next: d at 07:16, the end of this ride.');
});

test('the map gets the room that the timeline of a first journey leaves, and the rides take it back', async () => {
  // The answer to TRAM itself is kept from another test.
  const { page } = await open(TRAM.replace('latency 3min', 'latency 4min'), { solves: false });
  const mapHeight = async () => (await page.locator('.map').boundingBox())!.height;
  const unsolved = await mapHeight();
  await server.request('tvg/solve', { uri: view.uri });
  await view.refresh();
  const solved = await mapHeight();
  expect(solved).toBeGreaterThan(unsolved + 50);
  await page.getByRole('tab', { name: 'Itinerary' }).click();
  expect(await mapHeight()).toBeLessThan(solved - 50);
});

test('at 340 px, arrows go by events, the itinerary opens at the current ride, and no caption is cut', async () => {
  const long = TRAM.replaceAll(/\b[bcd]\b/g, '"$& with a name as long as those of some stations are"');
  const { page } = await open(long, { viewport: { width: 340, height: 480 } });
  await view.press('Home');
  const moments = [];
  for (let event = 0; event < 5; event++) {
    await view.press('ArrowRight');
    moments.push((await textOfFirst('.moment')).slice(0, 5));
    expect(
      await page
        .locator('.caption')
        .evaluate((one) => [one.scrollHeight - one.clientHeight, one.scrollWidth - one.clientWidth]),
    ).toEqual([0, 0]);
  }
  expect(moments).toEqual(['07:10', '07:12', '07:16', '07:19', '07:30']);
  await page.getByRole('tab', { name: 'Itinerary' }).click();
  await view.settled();
  const row = page.locator('.moves > [aria-selected=true]');
  const [box, pane] = [(await row.boundingBox())!, (await page.locator('.itinerary').boundingBox())!];
  expect(box.y + box.height).toBeLessThanOrEqual(pane.y + pane.height + 1);
  expect(await row.textContent()).toContain('tour lost');
  await row.click();
  await page.locator('.itinerary').evaluate((list) => list.scrollBy(0, 999));
  await expect.poll(() => view.texts('.station')).toEqual(['07:30e', '07:32fnew', '07:34gnew']);
});

test('a crowded map pans wherever it is dragged, and when zoomed it follows the traveller', async () => {
  const names = Array.from({ length: 50 }, (_, at) => `v${at}`);
  const { page } = await open(
    `vertex ${names.map((name, at) => `${name} at (${at}, 0)`).join(', ')}\n${names.join(' -- ')}\nsolve cover from v0`,
  );
  await view.press('Home');
  const [{ y: top, width }, [first]] = [(await page.locator('.map').boundingBox())!, await centres()];
  const drag = async ({ x, y }: { x: number; y: number }) => {
    await page.mouse.move(x, top + y);
    await page.mouse.down();
    await page.mouse.move(x, top + y + 40, { steps: 2 });
    await page.mouse.up();
    await view.settled();
  };
  await drag(first);
  const [panned] = await centres();
  expect([Math.round(panned.y - first.y), view.sent.some(({ type }) => type === 'move')]).toEqual([40, false]);
  await page.keyboard.down('Shift');
  await drag(panned);
  await page.keyboard.up('Shift');
  expect(view.sent.filter(({ type }) => type === 'move')).toMatchObject([{ name: 'v1' }]);
  await view.press('+', '+', '+', '+');
  for (const key of ['End', 'Home']) {
    await view.press(key);
    expect((await view.marks('.map .agent'))[0].x / width).toBeCloseTo(0.5, 0);
  }
});

test('a round shows its work, its hours and the edges still to cross', async () => {
  await open(sample('plant').replace(/^solve cover from dock, .*/m, ''), { viewport: { width: 1100, height: 900 } });
  await view.press('Home');
  expect([(await view.marks('.map .to-cross')).length, (await view.marks('.map .task')).length]).toEqual([4, 1]);
  await view.page.getByRole('row', { name: /work 5 min/ }).click();
  await view.settled();
  expect(await view.texts('.tag')).toEqual(['works 5 min']);
  expect([await textOfFirst('.facts'), await textOfFirst('.slack')]).toEqual([
    expect.stringContaining('work 5 min'),
    expect.stringMatching(/^slack \d+ min$/),
  ]);
  await view.press('End');
  expect(await view.marks('.map .to-cross')).toEqual([]);
});

test('the slider, the timeline and the itinerary all move the playhead', async () => {
  const { page } = await open(ROUND);
  await page.getByRole('slider').fill('3');
  await expect.poll(() => textOfFirst('.moment')).toBe('step 3');
  const tick = (await page.locator('.tick', { hasText: '6' }).boundingBox())!;
  await page.mouse.click(tick.x + 10, tick.y + 40);
  await expect.poll(() => textOfFirst('.moment')).toBe('step 6');
  await page.getByRole('tab', { name: 'Itinerary' }).click();
  const row = page.getByRole('row', { name: /dock → shed/ });
  await row.click();
  expect(await row.getByRole('gridcell').allTextContents()).toEqual(['dock → shed', '1', '1', '2', '2']);
  expect(view.sent.at(-1)).toEqual({
    type: 'reveal',
    subject: { kind: 'edge', from: 'dock', to: 'shed', directed: false },
  });
  await view.press('ArrowDown');
  expect(await textOfFirst('.moment')).toBe('step 5');
});

test('a journey of 10^12 steps folds, and plays to its end', async () => {
  await open('a -- b\nb -- c at 1000000000000\nsolve cover from a');
  expect(await view.page.locator('.fold').count()).toBe(1);
  await view.press(']', ']', ']', 'Home', ' ');
  await expect.poll(() => textOfFirst('.caption')).toBe('step 1,000,000,000,001 Ends at c.');
});

test('with reduced motion nothing plays by itself', async () => {
  await open(ROUND, { reducedMotion: 'reduce' });
  await view.refresh(true);
  expect([await textOfFirst('.moment'), await view.page.getByLabel('Pause').count()]).toEqual(['step 8', 0]);
});

test('an edit moves neither the camera nor the layout, and a reload restores both', async () => {
  const { page } = await open('a -- b -- c -- a -- d -- e -- b\n');
  await view.press('-', 'a', 'ArrowRight');
  const before = await centres();
  await view.edit('-- b\n', '-- b\nd -- f\nc -- e\n');
  const after = await centres();
  expect([after.slice(0, 5), after.length]).toEqual([before, 6]);
  await view.edit('d -- f', 'd -- renamed');
  expect(await centres()).toEqual(after);
  await view.edit('c -- e', 'c --');
  expect([await centres(), await textOfFirst('.banner')]).toEqual([after, expect.stringMatching(/^Last good picture/)]);
  await view.edit('c --\n', '');
  await page.waitForFunction(() => sessionStorage.state.includes('renamed'));
  await page.reload();
  await view.settled();
  expect([await centres(), await view.texts('.banner, .moment')]).toEqual([after, ['', 'step 1']]);
});

test('a drag is written in the scale of the file, and Escape cancels one', async () => {
  const { page } = await open('vertex a at (1000, 0), b at (1400, 0)\na -- b -- c\n');
  const [{ y: top }, [a, b, c]] = [(await page.locator('.map').boundingBox())!, await centres()];
  const dragB = async () => {
    await page.mouse.move(b.x, top + b.y);
    await page.mouse.down();
    await page.mouse.move(b.x, top + b.y + (b.x - a.x) / 2, { steps: 3 });
  };
  await dragB();
  await view.press('Escape');
  await page.mouse.up();
  expect([await centres(), view.text]).toEqual([[a, b, c], expect.stringContaining('(1400, 0)')]);
  await dragB();
  await page.mouse.up();
  await expect.poll(() => view.text).toMatch(/^vertex a at \(1000, 0\), b at \(1400, (19\d|20\d)\)/);
  await view.settled();
  expect((await centres()).toSpliced(1, 1)).toEqual([a, c]);
});

test('a query is compared with a hand-written journey', async () => {
  await open(sample('tides'));
  await view.page.getByLabel('Compare with another journey').click();
  await expect.poll(() => view.texts('.verdict')).toEqual(['13 steps · optimal', '13 steps · written by hand']);
  await expect.poll(() => textOfFirst('.story')).toMatch(/^A ends at \w+\. B ends at abbey\.$/);
  expect(await view.page.locator('.map-pane:visible .trail').count()).toBe(2);
});

test('with no journey, the vertices out of reach and the faulty edge are marked', async () => {
  await open('a -- b\nb -- c never\nc -- d\nsolve cover from a');
  expect(await view.texts('.verdict, .notice')).toEqual([
    'no journey · proved',
    '',
    'No journey from a reaches c or d.',
  ]);
  expect([(await view.marks('.unreachable')).length / 2, (await view.marks('.fault')).length]).toEqual([2, 1]);
  expect(await view.texts('text.row')).toContain('! b – c');
});

test('a run shows its best journey and its bounds, and offers Stop and then Keep going', async () => {
  const { page, uri } = await open(`${textOf(familyInstance('sparse', 300, 1))}\nsolve cover from v0`, {
    solves: false,
  });
  await page.getByRole('button', { name: 'Solve' }).click();
  const run = server.request('tvg/solve', { uri });
  await expect.poll(() => view.refresh().then(() => textOfFirst('.facts'))).toMatch(/lower bound \d+/);
  expect([await page.locator('.bounds').first().isVisible(), await page.locator('.trail').count()]).toEqual([true, 1]);
  expect(await textOfFirst('.bounds title')).toMatch(/ s: best [\d,]+, by \w/);
  const facts = await textOfFirst('.facts');
  await expect.poll(() => textOfFirst('.facts'), { message: 'the time counts on' }).not.toBe(facts);
  await page.getByRole('button', { name: 'Stop' }).click();
  await Promise.all([server.request('tvg/stop', { uri }), run]);
  await view.refresh();
  await page.getByRole('button', { name: 'Keep going' }).click();
  await expect
    .poll(() => view.sent.flatMap((one) => (one.type === 'run' ? one.action : [])))
    .toEqual(['solve', 'stop', 'keepGoing']);
});

test('hostile names stay text everywhere', async () => {
  const { page } = await open(HOSTILE_FILE, { viewport: { width: 1200, height: 900 } });
  await page.locator('text.name', { hasText: '</text><b>&amp;' }).hover({ force: true });
  expect(await textOfFirst('.tooltip strong')).toBe('</text><b>&amp;');
  expect((await view.texts('[role=gridcell]')).join()).toContain('<img src=x onerror=alert(1)>');
  expect(await textOfFirst('.moment')).toContain('<i>%}');
  expect(await page.locator('img, text *, .moment *, .tooltip b').count()).toBe(0);
});

test.each(THEMES)('in %s at 400 px, all fits, has a name, and stands out from the paper', async (theme) => {
  const { page } = await open(sample('timetable'), { theme, viewport: { width: 400, height: 640 } });
  const faults = await page.evaluate(() => {
    const pen = document.createElement('canvas').getContext('2d')!;
    const lightOf = (colour: string) => {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
      const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const inkOf = (ink: string) => lightOf(getComputedStyle(document.body).getPropertyValue(`--${ink}`));
    const inks = ['ink', 'muted', 'agentA', 'agentB', 'agentC', 'agentD', 'agentE', 'agentF', 'error'];
    const controls = [...document.querySelectorAll('button, select, input, [tabindex]')];
    return [
      ...inks.filter((ink) => Math.max(inkOf(ink) / inkOf('paper'), inkOf('paper') / inkOf(ink)) < 3),
      ...controls.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
      ...controls
        .filter((one) => one.checkVisibility() && !one.ariaLabel && !one.textContent)
        .map((one) => one.outerHTML),
    ];
  });
  expect(faults).toEqual([]);
});
