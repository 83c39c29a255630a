// npm run bench -- playground [FEED [IMPORT FLAGS...]] times a cold load, and a feed's proof beside that under Node.
import type { Browser } from 'playwright-core';
import { buildPlayground, servePlayground } from '../../scripts/lib/playground.mjs';
import { node } from '../../scripts/lib/process.mjs';
import { Playground } from '../e2e/playground/support';
import { launchChromium, launchFirefox } from '../e2e/support/browser';
import { measureNode, median, printTable, timed, type BenchOptions } from './support';

const WASHINGTON = ['--date', '2026-05-09', '--change', '2min', '--fastest'];
const BROWSERS = { Chromium: launchChromium, Firefox: launchFirefox };
const PROVED = /· optimal/;

export default async function playground({ quick, args: [feed, ...flags] }: BenchOptions) {
  await buildPlayground();
  let bytes = 0;
  const site = await servePlayground({ onServe: (_, size) => (bytes += size) });
  const importArgs = ['dist/cli.js', 'import', feed, ...(flags.length > 0 ? flags : WASHINGTON)];
  const text: string | undefined = feed && node(importArgs, { stdio: 'pipe' });
  const [loads, proofs] = [[], []] as (string | number)[][][];
  try {
    for (const [name, launch] of Object.entries(BROWSERS)) {
      const browser = await launch();
      try {
        // The first load has the server compress its files, which a static host has done beforehand.
        await coldLoad(browser, site.url);
        const [times, sizes] = [[], []] as number[][];
        for (let run = 0; run < (quick ? 3 : 7); run++) {
          bytes = 0;
          times.push(await coldLoad(browser, site.url));
          sizes.push(bytes / 1e6);
        }
        loads.push([name, median(times), Math.max(...times), Math.max(...sizes)]);
        if (text) proofs.push([name, ...(await proofsInTurn(browser, site.url, text, quick ? 1 : 5))]);
      } finally {
        await browser.close();
      }
    }
  } finally {
    site.close();
  }
  printTable(["cold load to the first sample's answer", 'median ms', 'slowest ms', 'MB compressed'], loads);
  if (text) printTable(['from Solve to the proof', 'answer', 'median ms', '`tvg solve`, ms', 'ratio'], proofs);
  else console.log('Skipped the proof: name a feed.');
}

/** In a new profile, by the page's own clock, until the view has drawn the answer. */
async function coldLoad(browser: Browser, url: string) {
  const at = await Playground.open(browser, url);
  const ms = await whenProved(at);
  await at.lens(PROVED).waitFor();
  await at.page.context().close();
  return ms;
}

async function whenProved({ page }: Playground) {
  const shownAt = (proved: string) => {
    const verdict = document.querySelector('iframe')?.contentDocument?.querySelector('.verdict');
    return new RegExp(proved).test(verdict?.textContent ?? '') && performance.now();
  };
  return (await (await page.waitForFunction(shownAt, PROVED.source, { polling: 20 })).jsonValue()) as number;
}

async function proofsInTurn(browser: Browser, url: string, text: string, runs: number) {
  const [inBrowser, inNode] = [[], []] as number[][];
  let answer = '';
  for (let run = 0; run < runs; run++) {
    const solved = await measureNode(['dist/cli.js', 'solve', '-', '--no-keep', '--time-limit', '60'], { input: text });
    const proof = await proofIn(browser, url, text);
    answer = proof.answer;
    if (!solved.stdout.includes(answer))
      throw new Error(`Node did not find "${answer}":\n${solved.stdout.slice(0, 300)}`);
    inNode.push(solved.ms);
    inBrowser.push(proof.ms);
  }
  return [answer, median(inBrowser), median(inNode), median(inBrowser) / median(inNode)];
}

/** With Keep going whenever the time limit ends the search. */
async function proofIn(browser: Browser, url: string, text: string) {
  const at = await Playground.open(browser, url);
  await whenProved(at);
  await at.drop('feed.tvg', text);
  const solve = at.view.getByRole('button', { name: /^(Solve|Keep going)$/ });
  await solve.waitFor();
  const { ms } = await timed(async () => {
    while (!(await at.verdict(PROVED).isVisible())) {
      await solve.click();
      await at.button('Stop').waitFor();
      await solve.or(at.verdict(PROVED)).first().waitFor();
    }
  });
  const [answer] = (await at.verdict(PROVED).innerText()).split(' (');
  await at.page.context().close();
  return { ms, answer };
}
