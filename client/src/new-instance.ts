import * as vscode from 'vscode';
import type {
  GeneratedInstance,
  InstanceField,
  InstanceForm,
  InstanceKind,
  InstanceRequest,
} from '../../server/src/protocol/generate';
import type { ServerHandle } from './server';

type Options = InstanceRequest['options'];

const TITLE = 'New Instance';

/** `tvg.newInstance`. With a kind and options as arguments it asks nothing, unless they are at fault. */
export function registerNewInstance(context: vscode.ExtensionContext, server: ServerHandle): void {
  const lastOptions = new Map<string, Options>();

  async function newInstance(namedKind?: unknown, namedOptions?: Record<string, unknown>): Promise<void> {
    const kind = typeof namedKind === 'string' ? namedKind : await pickKind(server);
    if (kind === undefined) return;
    let options =
      kind === namedKind && namedOptions
        ? Object.fromEntries(Object.entries(namedOptions).map(([name, value]) => [name, String(value)]))
        : await fillForm(server, { kind, options: lastOptions.get(kind) ?? {} });
    while (options) {
      lastOptions.set(kind, options);
      const request = { kind, options };
      const reply = await generate(server, request);
      if (!reply) return;
      if ('text' in reply) {
        const document = await vscode.workspace.openTextDocument({
          language: 'tvg',
          content: titled(kind, reply.text),
        });
        await vscode.window.showTextDocument(document);
        return;
      }
      void vscode.window.showErrorMessage(reply.problem);
      options = await fillForm(server, request);
    }
  }

  context.subscriptions.push(vscode.commands.registerCommand('tvg.newInstance', newInstance));
}

/** VS Code proposes an untitled file's first line as its name, so that is the title and not the heading comment. */
function titled(kind: string, text: string): string {
  const title = /^graph .*\n/m.exec(text)?.[0];
  return title ? title + text.replace(title, '') : `graph ${kind.replaceAll('-', '_')}\n${text}`;
}

/** Undefined if the user cancels it. */
async function generate(server: ServerHandle, request: InstanceRequest): Promise<GeneratedInstance | undefined> {
  const progress = {
    location: vscode.ProgressLocation.Notification,
    title: 'Generating an instance',
    cancellable: true,
  };
  return vscode.window.withProgress(progress, async (_, token) => {
    const reply = await server.request<GeneratedInstance>('tvg/generateInstance', request, token).catch((error) => {
      if (!token.isCancellationRequested) throw error;
    });
    return (!token.isCancellationRequested && reply) || undefined;
  });
}

const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });

async function pickKind(server: ServerHandle): Promise<string | undefined> {
  const kinds = await server.request<InstanceKind[]>('tvg/instanceKinds', {});
  const items = kinds.flatMap(({ name, group, summary }, index) => [
    ...(group === kinds[index - 1]?.group ? [] : [separator(group)]),
    { label: name, description: summary },
  ]);
  const options = { title: TITLE, placeHolder: 'What to generate', matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.label;
}

/** One list shows every option with its value, so that the defaults are a single Enter away. */
async function fillForm(server: ServerHandle, { kind, options }: InstanceRequest): Promise<Options | undefined> {
  const formOf = (values: Options): Promise<InstanceForm> =>
    server.request('tvg/instanceForm', { kind, options: values });
  const title = `${TITLE}: ${kind}`;
  for (;;) {
    const form = await formOf(options);
    const items: (vscode.QuickPickItem & { field?: InstanceField })[] = [
      { label: '$(check) Generate' },
      separator('Options'),
      ...form.fields.map((field) => ({
        label: `${field.name}: ${field.value ?? 'not set'}`,
        description: field.help,
        field,
      })),
    ];
    const picked = await vscode.window.showQuickPick(items, {
      title,
      placeHolder: 'Generate, or pick an option to change',
      ignoreFocusOut: true,
    });
    if (!picked?.field) return picked && form.options;
    const { field } = picked;
    const changed = (text: string): Options => ({ ...form.options, [field.name]: text.trim() || undefined });
    const text = await askValue(title, field, async (typed) => (await formOf(changed(typed))).problem);
    if (text !== undefined) options = changed(text);
  }
}

async function askValue(
  title: string,
  { name, help, accepts, value, choices }: InstanceField,
  validateInput: (text: string) => Promise<string | null>,
): Promise<string | undefined> {
  if (choices) {
    const items = choices.map((choice) => ({ label: choice.value, description: choice.help }));
    return (await vscode.window.showQuickPick(items, { title, placeHolder: `${name}: ${help}` }))?.label;
  }
  const prompt = `${name}: ${help}. It takes ${accepts}.`;
  return vscode.window.showInputBox({ title, prompt, value: value ?? '', validateInput, ignoreFocusOut: true });
}
