import { messageOf } from '../host/server';
import { Drafts, newDraftId } from './drafts';
import { readFragment, type Named } from './link';
import { notify, notifyOfFailure } from './page';
import { FIRST_SAMPLE, readSample } from './samples';
import type { TextEditor } from './text-editor';

/** A short text is saved at each key, and a long one less often. */
const CHARACTERS_PER_MS = 5000;

/**
 * Opens what the address names: `sample=PATH`, `draft=ID`, `new`, or a link's text. The first edit makes a draft and
 * gives it the address, so nothing that is opened replaces the user's work, and Back leads to the original.
 */
export class Documents {
  readonly drafts = new Drafts();
  /** The fragment of the open text. */
  address = '';
  private saveTimer: ReturnType<typeof setTimeout> | undefined;
  private openings = 0;

  constructor(
    private readonly editor: TextEditor,
    private readonly listener: { opened(): void; listed(): void },
  ) {
    editor.onEdit((length) => {
      if (!this.draftId) {
        this.moveTo(`draft=${newDraftId()}`, 'pushState');
        void this.save().then(listener.listed);
      } else this.saveTimer ??= setTimeout(() => this.save(), length / CHARACTERS_PER_MS);
    });
    addEventListener('hashchange', () => notifyOfFailure(this.follow()));
    document.addEventListener('visibilitychange', () => this.flush());
    addEventListener('beforeunload', (event) => {
      this.flush();
      if (!this.drafts.isAllWritten) event.preventDefault();
    });
  }

  get draftId(): string | null {
    return new URLSearchParams(this.address).get('draft');
  }

  /** An address that cannot be opened leaves the open text as it is. */
  async follow(): Promise<void> {
    const opening = ++this.openings;
    this.flush();
    let address = location.hash.slice(1) || (await this.home());
    let named = await this.read(address).catch((error: unknown) => notify(messageOf(error)));
    if (opening !== this.openings) return;
    if (named) notify(null);
    else if (this.address) return this.moveTo(this.address, 'replaceState');
    else named = await this.read((address = await this.home()));
    this.open(address, named, 'replaceState');
  }

  /** A file that was dropped, or an import. */
  add(named: Named): void {
    this.openings++;
    notify(null);
    this.open(`draft=${newDraftId()}`, named, 'pushState');
    void this.save().then(this.listener.listed);
  }

  async removeDraft(): Promise<void> {
    this.flush();
    if (this.draftId) await this.drafts.remove(this.draftId);
    history.replaceState(null, '', '#');
    await this.follow();
  }

  private async home(): Promise<string> {
    const [latest] = await this.drafts.list();
    return latest ? `draft=${latest.id}` : `sample=${FIRST_SAMPLE}`;
  }

  private async read(address: string): Promise<Named> {
    if (address === 'new') return { name: 'untitled.tvg', text: '' };
    const fields = new URLSearchParams(address);
    const [sample, id] = [fields.get('sample'), fields.get('draft')];
    if (sample !== null) return readSample(sample);
    if (id === null) return readFragment(address);
    const draft = await this.drafts.read(id);
    if (draft) return draft;
    throw new Error('This browser does not have that draft. To send a text to another browser, use Link.');
  }

  private open(address: string, { name, text }: Named, how: 'pushState' | 'replaceState'): void {
    this.flush();
    this.moveTo(address, how);
    // A link's last characters hold its checksum.
    this.editor.open(address.slice(-60), name, text);
    this.listener.opened();
    this.listener.listed();
  }

  private moveTo(address: string, how: 'pushState' | 'replaceState'): void {
    this.address = address;
    history[how](null, '', `#${address}`);
  }

  private flush(): void {
    if (this.saveTimer !== undefined) void this.save();
  }

  private async save(): Promise<void> {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    if (this.draftId) await this.drafts.save(this.draftId, { name: this.editor.name, text: this.editor.text() });
  }
}
