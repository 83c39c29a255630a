import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { openWorkbench, retry, type Workbench } from '../support';

/** Two metro lines that meet only by a walk of 112 m, and a bus. The metro runs on two days of the past, and the bus on a third. */
const feed = {
  stops: `stop_id,stop_name,stop_lat,stop_lon
a,Airport,50,8
b,Market,50.01,8
c,Cloth Hall,50.011,8
d,Docks,50.02,8.01
e,Farm,50.03,8`,
  routes: 'route_id,route_short_name,route_type,route_color\nr,Red,1,dd2222\nb,Blue,1,2255dd\nx,7,3,',
  trips: 'route_id,service_id,trip_id\nr,s,red\nb,s,blue\nx,b,bus',
  calendar_dates: 'service_id,date,exception_type\ns,20240105,1\ns,20240106,1\nb,20240107,1',
  stop_times: `trip_id,stop_sequence,stop_id,arrival_time,departure_time
red,1,a,8:00:00,8:00:00
red,2,b,8:10:00,8:10:00
blue,1,c,8:15:00,8:15:00
blue,2,d,8:30:00,8:30:00
bus,1,d,9:00:00,9:00:00
bus,2,e,9:30:00,9:30:00`,
};
const files = {
  ...Object.fromEntries(Object.entries(feed).map(([name, text]) => [`town-gtfs/${name}.txt`, text])),
  'day1.txt': 'ash birch\n',
  'day2.txt': 'birch cedar\n',
  'square.tsp':
    'TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 40\n3 30 0\n4 0 40\n',
  'weeks/1.edgelist': "ash birch {'time': 1}\n",
  'weeks/2.edgelist': "birch cedar {'time': 8}\n",
  'visits.csv': 'source,target,date\nann,bo,01/02/2024\nbo,cy,03/02/2024\ncy,,04/02/2024\n',
  'days/monday.csv': 'source,target,time\nann,bo,1\n',
  'days/tuesday.csv': 'source,target,time\nbo,cy,2\n',
  'late.csv': '',
  'large.csv': `source,target,time\n${Array.from({ length: 900_000 }, (_, row) => `${row % 997},${row % 1009},${row}\n`).join('')}`,
  'visits.tvg': 'mine -- kept\n',
  'other.tvg': 'vertices\np 10 20\nq 30 40\n\nedges\np q 0-3 7-9\n',
};

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ files, settings: { 'explorer.autoReveal': false } });
  // A menu that opens before the extension is loaded lacks its entries.
  await workbench.openFile('visits.tvg');
  await workbench.lens('2 vertices');
});
afterAll(() => workbench?.close());
beforeEach(({ onTestFailed, task }) =>
  onTestFailed(async () => void (await workbench.screenshot(`failure-${task.id}`))),
);

const editorText = async () =>
  (await workbench.page.locator('.editor-instance .view-lines').first().innerText()).replaceAll('\u00a0', ' ');

const written = (name: string) => expect.poll(() => readFileSync(path.join(workbench.folder, name), 'utf8'));

const preview = () => workbench.webview();
const click = (name: string | RegExp) => preview().getByRole('button', { name, exact: true }).click();
const shows = (words: string | RegExp) => preview().getByText(words).first().waitFor();

/** Waits for the preview, and writes it. */
async function confirm() {
  await shows('Nothing is written until');
  await click('Import');
}

const tab = (source: string) => workbench.page.getByRole('tab', { name: `Import ${source}` });

/** Selects the items, and opens their preview. A file that was just written may push another under the click. */
async function importFromExplorer(names: string[]) {
  const { page } = workbench;
  const item = (name: string) => page.getByRole('treeitem', { name, exact: true });
  await workbench.runCommand('View: Close All Editors');
  await retry(async () => {
    await workbench.press('Escape');
    if (names.length > 1) {
      await item(names[0]).click();
      await item(names[1]).click({ modifiers: ['Shift'] });
    }
    await item(names[0]).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Import as TVG' }).click({ delay: 200, timeout: 3000 });
    await tab(names.length > 1 ? `${names.length} files` : names[0])
      .last()
      .waitFor({ timeout: 8000 });
  });
}

test('a table is previewed under its roles, changed, and written only when confirmed, beside what is there', async () => {
  const { folder } = workbench;
  await importFromExplorer(['visits.csv']);
  await click(/Day first/);
  await shows(/bo -- cy at 2\b/);
  await shows('from 2 of 3 rows');
  await preview().getByLabel('Direction').selectOption('true');
  await preview().getByLabel('Role of source').selectOption('target');
  await shows(/source/i);
  await preview().getByLabel('Role of target').selectOption('source');
  await shows(/cy -> bo at 2\b/);
  expect(existsSync(path.join(folder, 'visits-2.tvg'))).toBe(false);
  await confirm();
  await expect.poll(editorText).toContain('cy -> bo at 2');
  await written('visits-2.tvg').toMatch(/^# tvg import visits.csv .*--day-first/);
  expect(readFileSync(path.join(folder, 'visits.tvg'), 'utf8')).toBe(files['visits.tvg']);
});

test('the lens imports again, keeps the queries, and asks before it replaces an edit', async () => {
  const { page } = workbench;
  const add = async (text: string) => {
    await workbench.clickAfter('-> ann');
    await workbench.press('Control+End');
    await page.keyboard.insertText(text);
    await workbench.press('Control+Home');
  };
  await add('solve foremost from cy to bo\n');
  await workbench.clickLens('Import again');
  await preview().getByLabel('Day and month').selectOption('false');
  await shows(/cy -> bo at 60\b/);
  await confirm();
  await written('visits-2.tvg').toMatch(/--month-first[^]*cy -> bo at 60\n\nsolve foremost from cy to bo\n$/);

  await add('dee -- cy\n');
  await workbench.clickLens('Import again');
  await preview().getByLabel('Day and month').selectOption('true');
  await shows(/cy -> bo at 2\b/);
  await confirm();
  await page.getByRole('button', { name: 'Keep the Added Lines' }).click();
  await written('visits-2.tvg').toMatch(/cy -> bo at 2\n\nsolve foremost from cy to bo\ndee -- cy\n$/);
});

test('an import that failed, and is tried again, leaves alone a file that was saved meanwhile', async () => {
  const { folder } = workbench;
  await importFromExplorer(['late.csv']);
  await shows('The file is empty');
  writeFileSync(path.join(folder, 'late.tvg'), 'saved -- meanwhile\n');
  writeFileSync(path.join(folder, 'late.csv'), 'source,target,time\nann,bo,1\n');
  await click('Read again');
  await confirm();
  await written('late-2.tvg').toContain('ann -- bo');
  await workbench.page.getByRole('treeitem', { name: 'late-2.tvg' }).waitFor();
  expect(readFileSync(path.join(folder, 'late.tvg'), 'utf8')).toBe('saved -- meanwhile\n');
});

test('a large file can be stopped and given up, and nothing is written', async () => {
  await importFromExplorer(['large.csv']);
  await click('Stop');
  await shows('Stopped.');
  await click('Cancel');
  await tab('large.csv').waitFor({ state: 'detached' });
  expect(existsSync(path.join(workbench.folder, 'large.tvg'))).toBe(false);
});

test('the palette asks for the file', async () => {
  await workbench.runCommand('TVG: Import');
  await workbench.page.getByText('Import a table, a graph file').waitFor();
  await workbench.pick('other.tvg');
  await confirm();
  await expect.poll(editorText).toContain('p -- q at 0..2, 7..8');
});

test('Import Folder makes one graph of the files in a folder', async () => {
  await workbench.runCommand('TVG: Import Folder');
  await workbench.page.getByText('Import the files of a folder').waitFor();
  await workbench.pick('days');
  await expect.poll(() => workbench.page.locator('.quick-input-box input').inputValue()).toMatch(/days\/$/);
  await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'Import' }).click();
  await confirm();
  await expect.poll(editorText).toMatch(/(?=[^]*ann -- bo at)(?=[^]*bo -- cy at)/);
});

test('several files are one graph, after a question', async () => {
  await importFromExplorer(['day1.txt', 'day2.txt']);
  await click(/Each is the graph at one time/);
  await confirm();
  await written(`${path.basename(workbench.folder)}.tvg`).toContain('ash -- birch at 0\nbirch -- cedar at 1\n');
});

test('a folder is one graph, and a doubt is shown', async () => {
  await importFromExplorer(['weeks']);
  await shows('does not say if its graph was directed');
  await confirm();
  await written('weeks.tvg').toContain('birch -- cedar at 7');
});

test("a feed's days and map follow its options, and advice is one click", async () => {
  await importFromExplorer(['town-gtfs']);
  const days = () => preview().getByLabel('Day', { exact: true }).locator('option').allInnerTexts();
  await expect.poll(days).toHaveLength(3);
  await preview().getByLabel('Bus, 1 route').selectOption('omit');
  await expect.poll(days).toEqual(['Fri 2024-01-05: 2 runs', 'Sat 2024-01-06: 2 runs']);
  await preview().getByLabel('Day', { exact: true }).selectOption('2024-01-06');
  await preview().getByLabel('Time to change').fill('90s');
  await shows('A change takes 90 s');
  await expect.poll(() => preview().locator('.map .stations').count()).toBe(2);
  await click('Join');
  await expect.poll(() => preview().locator('.map figcaption').innerText()).toMatch(/^4 stations\s+walks$/);
  await confirm();

  await written('town-gtfs.tvg').toContain('walk "Cloth Hall" -- Market in 1min30s');
  const text = readFileSync(path.join(workbench.folder, 'town-gtfs.tvg'), 'utf8');
  expect(text).toContain('clock "2024-01-06T08:00:00"');
  expect(text).toContain('change 1min30s');
  expect(text).not.toContain('Farm');
  expect(text).toMatch(/\nsolve fastest cover from \* on \*\n$/);

  await expect.poll(editorText).toContain('Airport');
  await workbench.press('Control+End');
  await workbench.clickLens(/Solve/);
  await workbench.lens(/(30 min|1,800 steps).*optimal/);
  await workbench.webview().locator('.verdict', { hasText: 'optimal' }).waitFor();
  await workbench.runCommand('View: Close All Editors');
});

test('a TSPLIB file goes from Import to a playing tour', async () => {
  await importFromExplorer(['square.tsp']);
  await confirm();
  await workbench.lens('Import again');
  await workbench.press('Control+End');
  await workbench.clickLens(/Solve/);
  await workbench.lens('140 steps · optimal');
  await workbench
    .webview()
    .locator('.moment', { hasText: /step [1-9]/ })
    .first()
    .waitFor();
});

test("a file in JBotSim's format is converted by its quick fix", async () => {
  await workbench.runCommand('View: Close All Editors');
  await workbench.openFile('other.tvg');
  await workbench.squiggle('error');
  await workbench.press('Control+Home');
  await workbench.quickFix("Convert from JBotSim's format");
  await expect.poll(editorText).toContain('p -- q at 0..2, 7..8');
});
