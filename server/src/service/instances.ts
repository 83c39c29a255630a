import { CATALOGUE, generate, kindNamed } from '../formats/generate/catalogue';
import { GenerateError, Settings } from '../formats/generate/parameters';
import type { GeneratedInstance, InstanceForm, InstanceKind, InstanceRequest } from '../protocol/generate';

/** VS Code keeps a document of more than 50 MB from extensions, so it would open with no features. */
const MOST_CHARACTERS = 50_000_000;

export function instanceKinds(): InstanceKind[] {
  return CATALOGUE.map(({ name, group, summary }) => ({ name, group, summary }));
}

/** It draws nothing, so it is quick enough for each keystroke. */
export function instanceForm({ kind, options: given }: InstanceRequest): InstanceForm {
  const settings = new Settings(kindNamed(kind).parameters, given);
  const fields = settings.applicable.map((parameter) => {
    const { name, help, accepts, choices } = parameter;
    return { name, help, accepts, choices, value: settings.textOf(parameter) ?? null };
  });
  const options = Object.fromEntries(fields.map(({ name }) => [name, given[name]]));
  try {
    for (const parameter of settings.applicable) settings.optional(parameter);
    return { fields, options, problem: null };
  } catch (error) {
    return { fields, options, problem: problemOf(error) };
  }
}

/** A large instance takes seconds: keep this off the server's own thread. */
export function generateInstance({ kind, options }: InstanceRequest): GeneratedInstance {
  try {
    const text = generate(kind, options);
    if (text.length <= MOST_CHARACTERS) return { text };
    return { problem: `This instance is too large for the editor. Run: ${text.slice(2, text.indexOf('\n'))} -o FILE` };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

/** The editor shows an option by its name, where the command has a flag. */
function problemOf(error: unknown): string {
  if (error instanceof GenerateError) return error.message.replace(/(?<=^| )--([a-z][a-z-]*)/g, '“$1”');
  throw error;
}
