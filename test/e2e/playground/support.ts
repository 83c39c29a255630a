import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { TIMEOUT } from '../support/browser';

/** What a user can do and see in the playground. */
export class Playground {
  /** Uncaught errors, and requests to another origin. */
  readonly faults: string[] = [];

  private constructor(readonly page: Page) {}

  /** In a profile of its own. */
  static async open(browser: Browser, url: string, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 800 }, ...options });
    context.setDefaultTimeout(TIMEOUT);
    const playground = new Playground(await context.newPage());
    const { origin } = new URL(url);
    playground.page.on('pageerror', (error) => playground.faults.push(error.stack ?? error.message));
    playground.page.on('console', (message) => message.type() === 'error' && playground.faults.push(message.text()));
    context.on('request', (request) => {
      if (/^(https?|wss?):/.test(request.url()) && new URL(request.url()).origin !== origin)
        playground.faults.push(request.url());
    });
    await playground.page.goto(url, { waitUntil: 'commit' });
    return playground;
  }

  get view() {
    return this.page.frameLocator('iframe[title=Journey]');
  }

  get preview() {
    return this.page.frameLocator('iframe[title=Import]');
  }

  verdict(text: string | RegExp) {
    return this.view.locator('.verdict', { hasText: text }).first();
  }

  lens(title: string | RegExp) {
    return this.page.locator('.codelens-decoration a:visible', { hasText: title }).first();
  }

  /** On a quick machine, live solving has done it. */
  solve() {
    return this.lens(/^\s*Solve$|· optimal/).click();
  }

  line(text: string | RegExp) {
    return this.page.locator('.view-line', { hasText: text }).first();
  }

  button(name: string) {
    return this.page.locator('body > header, body > nav, dialog').getByRole('button', { name });
  }

  notice(text: string | RegExp) {
    return this.page.locator('#notice:visible', { hasText: text });
  }

  /** Drops a file on the journey view. */
  drop(name: string, content: string | Uint8Array) {
    const base64 = Buffer.from(content).toString('base64');
    return this.view.locator('body').evaluate(
      (body, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(file.base64), (c) => c.charCodeAt(0))], file.name));
        body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, base64 },
    );
  }
}
