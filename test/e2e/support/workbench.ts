import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { workbenchUrl } from '../../../scripts/lib/workbench.mjs';
import { retry, screenshot } from './browser';
import { EDITOR, findText } from './editor-text';
import { packageExtension, startSession, type Session, type SessionOptions } from './session';

const THEMES = {
  dark: ['Default Dark Modern', 'vs-dark'],
  light: ['Default Light Modern', 'vs'],
  'high-contrast': ['Default High Contrast', 'hc-black'],
  'high-contrast-light': ['Default High Contrast Light', 'hc-light'],
};
/** For one attempt that `retry` will repeat. */
const BRIEFLY = { timeout: 8000 };

/** Opens the real workbench with the packaged extension installed in a fresh profile. The caller closes it. */
export async function openWorkbench(options: SessionOptions = {}) {
  const session = await startSession(options, { vsix: process.env.TVG_VSIX || packageExtension() });
  try {
    await session.page.goto(workbenchUrl(session.host, session.folder));
    await ready(session.page);
    return new Workbench(session);
  } catch (error) {
    await screenshot(session.page, 'failed-start').finally(session.close);
    throw error;
  }
}

/** Opens a workbench for `body` and closes it after. A failure leaves test-results/failure.png. */
export async function withWorkbench(options: SessionOptions, body: (workbench: Workbench) => Promise<unknown>) {
  const workbench = await openWorkbench(options);
  try {
    await body(workbench);
  } catch (error) {
    await workbench.screenshot('failure');
    throw error;
  } finally {
    await workbench.close();
  }
}

async function ready(page: Page) {
  await page.waitForFunction(() => performance.getEntriesByName('code/LifecyclePhase/Restored').length > 0);
}

/** What a user can do and see. Every method waits for what it needs. */
export class Workbench {
  readonly page: Page;
  /** The workspace on disk. */
  readonly folder: string;
  /** The store of kept answers, for `TVG_ANSWERS_DIR`. */
  readonly answers: string;

  constructor(private readonly session: Session) {
    this.page = session.page;
    this.folder = session.folder;
    this.answers = session.answers;
  }

  async openFile(name: string) {
    // An absolute path is found without a search, and so without ripgrep.
    await this.quickOpen(path.join(this.folder, name), path.basename(name));
    await this.page
      .locator(`${EDITOR}[data-uri$="/${encodeURIComponent(path.basename(name))}"]`)
      .first()
      .waitFor();
  }

  /** Runs a command by the title that the palette shows, such as "View: Close All Editors". */
  runCommand(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  /** Chooses from the open quick pick. */
  pick(label: string | RegExp) {
    return this.pickRow(label).click();
  }

  /** Fills in the open input box and accepts it. */
  async answer(text: string) {
    await this.page.locator('.quick-input-box input').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Wait for a lens before moving the focus: leaving the editor cancels a pending lens request. */
  async lens(title: string | RegExp, nth = 0) {
    const lens = this.page.locator('.codelens-decoration > :visible');
    const match = lens.filter({ hasText: title }).nth(nth);
    await match.waitFor();
    return match;
  }

  /** Only a link will do: a lens drawn from the editor's cache looks the same, but is a span with no command. */
  clickLens(title: string | RegExp, nth = 0) {
    return this.page.locator('.codelens-decoration a:visible', { hasText: title }).nth(nth).click();
  }

  squiggle(severity: 'error' | 'warning' | 'info' | 'hint' = 'error') {
    return this.page.locator(`${EDITOR} .squiggly-${severity}`).first().waitFor({ state: 'attached' });
  }

  noSquiggle(severity: 'error' | 'warning' | 'info' | 'hint' = 'error') {
    return this.page.locator(`${EDITOR} .squiggly-${severity}`).first().waitFor({ state: 'detached' });
  }

  /** Rests the mouse on `text`, in the first visible line that contains `inLine`, and returns what the hover says. */
  hover(text: string, inLine = text) {
    const hover = this.page.locator(`${EDITOR} .monaco-hover:visible`).first();
    return retry(async () => {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden', ...BRIEFLY });
      const { left, right, y } = await findText(this.page, text, inLine);
      await this.page.mouse.move((left + right) / 2, y, { steps: 2 });
      return hover.filter({ hasText: /\S/, hasNotText: 'Loading...' }).innerText(BRIEFLY);
    });
  }

  async colourOf(text: string, inLine = text) {
    return (await findText(this.page, text, inLine)).colour;
  }

  /** Puts the cursor just after `text`. */
  async clickAfter(text: string, inLine = text) {
    await this.page.mouse.move(0, 0);
    await this.page.locator(`${EDITOR} .monaco-hover:visible`).first().waitFor({ state: 'hidden' });
    await retry(async () => {
      const { right, y } = await findText(this.page, text, inLine);
      await this.page.mouse.click(right - 1, y);
      const now = await findText(this.page, text, inLine);
      if (now.y !== y || now.right !== right) throw new Error(`A lens or a hint moved "${text}" under the click.`);
    });
  }

  /** Applies the quick fix with this title at the cursor, if it is the first. A change of markers cancels the list. */
  async quickFix(title: string) {
    await retry(async () => {
      await this.press('Escape');
      await this.press('Control+.');
      await this.page.locator('.action-widget .monaco-list-row.focused:visible', { hasText: title }).waitFor(BRIEFLY);
    });
    await this.press('Enter');
  }

  async replace(text: string, replacement: string, inLine = text) {
    await retry(async () => {
      await this.clickAfter(text, inLine);
      for (let left = [...text].length; left > 0; left--) await this.press('Shift+ArrowLeft');
      // A webview that had the focus takes it back a moment after the palette has closed.
      await this.page.locator('.statusbar', { hasText: `(${[...text].length} selected)` }).waitFor({ timeout: 3000 });
    });
    await (replacement ? this.page.keyboard.insertText(replacement) : this.press('Backspace'));
  }

  /** Types key by key, so suggestions and auto-closing brackets take part. */
  type(text: string) {
    return this.page.keyboard.type(text);
  }

  press(keys: string) {
    return this.page.keyboard.press(keys);
  }

  /** The content of the visible webview, which lies two frames deep. */
  webview() {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('#active-frame');
  }

  /** The same as a Frame, for `evaluate`. It lasts until the webview reloads. */
  async webviewFrame() {
    return (await (await this.webview().locator('body').elementHandle())!.ownerFrame())!;
  }

  async setTheme(theme: keyof typeof THEMES) {
    const [name, className] = THEMES[theme];
    await retry(async () => {
      this.setSettings({ 'workbench.colorTheme': name });
      await this.page.locator(`.monaco-workbench.${className}`).waitFor(BRIEFLY);
    });
  }

  /** Changes workspace settings, which the workbench notices a moment later. It does not watch the user's. */
  setSettings(settings: Record<string, unknown>) {
    const file = path.join(this.folder, '.vscode/settings.json');
    const before = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify({ ...before, ...settings }));
  }

  async reload() {
    // Unsaved text survives a reload only once it is backed up, a second after the last edit.
    if ((await this.page.locator('.tab.dirty').count()) > 0) await this.page.waitForTimeout(3000);
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await ready(this.page);
  }

  screenshot(name: string) {
    return screenshot(this.page, name);
  }

  close() {
    return this.session.close();
  }

  private pickRow(label: string | RegExp) {
    return this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: label }).first();
  }

  /** The list is computed once for each input, so an entry that comes with a starting extension needs a new attempt. */
  private async quickOpen(input: string, label: string) {
    const exact = this.page.locator('.quick-input-list .label-name:visible').getByText(label, { exact: true }).first();
    await retry(async () => {
      await this.press('F1');
      // F1 leaves an open palette as it is, and the same text again would not be a new input.
      await this.page.locator('.quick-input-box input').fill('', BRIEFLY);
      await this.page.locator('.quick-input-box input').fill(input, BRIEFLY);
      await this.pickRow(label).waitFor(BRIEFLY);
      await ((await exact.count()) > 0 ? exact : this.pickRow(label)).click(BRIEFLY);
    });
  }
}
