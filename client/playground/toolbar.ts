import { element } from '../webview/dom';
import type { Documents } from './documents';
import { onFiles, type Given } from './dropped';
import { fragmentOf } from './link';
import { openGiven } from './opening';
import { download, notifyOfFailure, part, pick, showPane } from './page';
import { sampleEntry, SAMPLES, SAMPLES_TO_IMPORT } from './samples';
import type { TextEditor } from './text-editor';

const IMPORT = 'import=';
/** Some mail and chat programs cut a longer link. */
const SAFE_LINK = 2000;

export function wireToolbar(documents: Documents, editor: TextEditor): void {
  const open = (given: Given): void => notifyOfFailure(openGiven(given, (named) => documents.add(named)));
  const save = (): void => download(editor.name.replace(/(\.tvg)?$/i, '.tvg'), editor.text());
  onFiles(open);

  const files = part<HTMLSelectElement>('#files');
  files.onchange = () => {
    if (!files.value.startsWith(IMPORT)) return void (location.hash = files.value);
    const path = files.value.slice(IMPORT.length);
    notifyOfFailure(listFiles(documents, editor));
    open(new Map([[path, sampleEntry(path)]]));
  };
  part('#new').onclick = () => {
    location.hash = 'new';
    showPane('text');
  };
  part('#save').onclick = save;
  part('#link').onclick = () => notifyOfFailure(offerLink(editor));
  part('#delete').onclick = async () => {
    if (await pick(`Delete ${editor.name}?`, [{ label: 'Delete this draft' }]))
      notifyOfFailure(documents.removeDraft());
  };
  for (const tab of document.querySelectorAll<HTMLElement>('body > nav button'))
    tab.onclick = () => showPane(tab.dataset.pane ?? '');
  addEventListener('keydown', (event) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
}

export async function listFiles(documents: Documents, editor: TextEditor): Promise<void> {
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const drafts = await documents.drafts.list();
  const groups: Record<string, (readonly [address: string, label: string])[]> = {
    'Your drafts': drafts.map(({ id, name, savedAt }) => [`draft=${id}`, `${name} · ${when.format(savedAt)}`]),
    Samples: SAMPLES.map((path) => [`sample=${path}`, path]),
    'Samples to import': SAMPLES_TO_IMPORT.map((path) => [IMPORT + path, path]),
  };
  const files = part<HTMLSelectElement>('#files');
  files.replaceChildren(
    ...Object.entries(groups)
      .filter(([, items]) => items.length > 0)
      .map(([label, items]) =>
        element('optgroup', { label }, ...items.map(([value, text]) => new Option(text, value))),
      ),
  );
  files.value = documents.address;
  if (files.selectedIndex < 0) files.prepend(new Option(editor.name, documents.address, true, true));
  part('#delete').hidden = documents.draftId === null;
  document.title = `${editor.name} · TVG playground`;
}

async function offerLink(editor: TextEditor): Promise<void> {
  const link = new URL(`#${await fragmentOf({ name: editor.name, text: editor.text() })}`, location.href).href;
  const length = link.length.toLocaleString('en-US');
  const caution =
    link.length > SAFE_LINK ? ` It has ${length} characters, and some mail and chat programs cut it.` : '';
  const words = element('p', {}, `The link holds the whole text, which no server receives.${caution}`);
  const field = element('input', { readonly: '', 'aria-label': 'Link', value: link });
  field.onfocus = () => field.select();
  // Only a secure page has the clipboard.
  if (await pick('Link', isSecureContext ? [{ label: 'Copy the link' }] : [], words, field))
    await navigator.clipboard.writeText(link);
}
