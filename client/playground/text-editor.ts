import { editor, Uri } from 'monaco-editor';
import type { TextRange, VersionedEdit } from '../../server/src/protocol/view';
import type { Written } from '../host/view-host';
import type { Source } from './journey';
import { createEditor } from './monaco';
import { fromRange, toPosition } from './ranges';

/** The one open text. */
export class TextEditor implements Source {
  name = '';
  private readonly editor = createEditor();

  get uri(): string {
    return this.editor.getModel()?.uri.toString() ?? '';
  }

  /** `id` tells texts apart, so that the view keeps its pose only for the same one. */
  open(id: string, name: string, text: string): void {
    this.name = name;
    this.editor.getModel()?.dispose();
    // Monaco's LSP client folds an address to lower case, and decodes it, in some messages only.
    const [folder, stem] = [id, name.replace(/\.tvg$/i, '')].map((part) =>
      part.toLowerCase().replace(/[^a-z0-9]/g, '-'),
    );
    const uri = Uri.file(`/${folder}/${stem}.tvg`);
    this.editor.setModel(editor.createModel(text, 'tvg', uri));
  }

  /** The listener is told how long the text is now. */
  onEdit(listener: (length: number) => void): void {
    this.editor.onDidChangeModelContent(() => listener(this.editor.getModel()?.getValueLength() ?? 0));
  }

  onSelect(listener: (start: TextRange['start'], selectedText: () => string) => void): void {
    this.editor.onDidChangeCursorSelection(({ selection }) =>
      listener(
        toPosition(selection.getStartPosition()),
        () => this.editor.getModel()?.getValueInRange(selection) ?? '',
      ),
    );
  }

  text(): string {
    return this.editor.getValue();
  }

  focus(): void {
    this.editor.focus();
  }

  select(range: TextRange): void {
    this.editor.setSelection(fromRange(range));
    this.editor.revealRangeInCenterIfOutsideViewport(fromRange(range));
  }

  write({ version, range, newText }: VersionedEdit): Written | undefined {
    const model = this.editor.getModel();
    if (model?.getVersionId() !== version) return undefined;
    this.editor.pushUndoStop();
    this.editor.executeEdits('view', [{ range: fromRange(range), text: newText }]);
    this.editor.pushUndoStop();
    const written = model.getVersionId();
    return { undo: async () => (!model.isDisposed() && model.getVersionId() === written ? model.undo() : undefined) };
  }
}
