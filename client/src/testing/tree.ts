import * as vscode from 'vscode';
import type { ListedExpectation, TestedFile } from '../../../server/src/protocol/expectations';
import { messageOf } from '../../host/server';
import type { ServerHandle } from '../server';
import { findBelow, isTestable, readTested } from './files';

/** The items of the Testing view: one for each file that has an `expect`, and under it one for each of those. */
export class TestTree {
  /** The latest reading of each file that is under way. */
  private readonly readings = new Map<string, Promise<TestedFile | null>>();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly server: ServerHandle,
  ) {}

  get files(): vscode.TestItem[] {
    return [...this.controller.items].map(([, item]) => item);
  }

  /** Reads the files of the workspace one at a time so that the server stays free for typing. */
  async scan(): Promise<void> {
    const found = await Promise.all((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => findBelow(uri)));
    const known = this.files.flatMap(({ uri }) => uri ?? []);
    for (const uri of new Map([...found.flat(), ...known].map((each) => [each.toString(), each])).values()) {
      await this.update(uri);
    }
  }

  /** Brings a file's items up to date. Gives the file as it was read, or null if it has no test that can be run. */
  update(uri: vscode.Uri): Promise<TestedFile | null> {
    const id = uri.toString();
    // In turn, so that an older reading never has the last word.
    const reading = Promise.resolve(this.readings.get(id)).then(() => this.read(uri));
    this.readings.set(id, reading);
    return reading.finally(() => this.readings.get(id) === reading && this.readings.delete(id));
  }

  private async read(uri: vscode.Uri): Promise<TestedFile | null> {
    try {
      const file = isTestable(uri) ? await readTested(uri) : null;
      const listed = file ? await this.server.request<ListedExpectation[]>('tvg/expectations/list', file) : [];
      if (listed.length === 0) {
        this.controller.items.delete(uri.toString());
        return null;
      }
      const parent = this.itemFor(uri);
      parent.error = undefined;
      parent.children.replace(listed.map((expectation, at) => this.childFor(parent, expectation, at)));
      return file;
    } catch (error) {
      this.itemFor(uri).error = `The file could not be read: ${messageOf(error)}`;
      return null;
    }
  }

  private itemFor(uri: vscode.Uri): vscode.TestItem {
    const { items } = this.controller;
    const known = items.get(uri.toString());
    if (known) return known;
    const item = this.controller.createTestItem(
      uri.toString(),
      withoutIcons(vscode.workspace.asRelativePath(uri)),
      uri,
    );
    items.add(item);
    return item;
  }

  private childFor(parent: vscode.TestItem, expectation: ListedExpectation, order: number): vscode.TestItem {
    const { id, label, clause, range } = expectation;
    const item = parent.children.get(id) ?? this.controller.createTestItem(id, withoutIcons(label), parent.uri);
    item.description = clause;
    item.range = new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
    item.sortText = String(order).padStart(9, '0');
    return item;
  }
}

/** A label turns `$(bug)` into an icon, and a name may be any text. */
function withoutIcons(label: string): string {
  return label.replaceAll('$(', '$\u200b(');
}
