import type { Page } from 'playwright-core';
import { retry } from './browser';

export const EDITOR = '.editor-instance .monaco-editor';

/** Where some text is drawn in an editor, and its colour: the topmost match, in a line that contains `inLine`. */
export function findText(page: Page, text: string, inLine = text) {
  return retry(() => page.locator(`${EDITOR} .view-line`).evaluateAll(findInLines, { text, inLine }));
}

/** Runs in the page. */
function findInLines(lines: Element[], { text, inLine }: { text: string; inLine: string }) {
  // The editor recycles its lines, so their order in the page is not their order on the screen.
  lines.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
  for (const line of lines) {
    const characters: { node: Text; offset: number }[] = [];
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode as Text;
      const isInlayHint = node.parentElement!.className.includes('dyn-rule');
      for (let offset = 0; offset < node.length && !isInlayHint; offset++) characters.push({ node, offset });
    }
    const drawn = characters.map(({ node, offset }) => node.data[offset].replace(/[\u00a0\u00b7]/, ' ')).join('');
    const context = drawn.indexOf(inLine);
    const start = drawn.includes(text, context) ? drawn.indexOf(text, context) : drawn.indexOf(text);
    if (context < 0 || start < 0) continue;
    const [first, last] = [characters[start], characters[start + text.length - 1]];
    const range = document.createRange();
    range.setStart(first.node, first.offset);
    range.setEnd(last.node, last.offset + 1);
    const { left, right, top, height } = range.getBoundingClientRect();
    return { left, right, y: top + height / 2, colour: getComputedStyle(first.node.parentElement!).color };
  }
  throw new Error(`No visible line has ${JSON.stringify(text)} with ${JSON.stringify(inLine)}`);
}
