import { Random } from '../../graph/random';
import { LIMITS } from '../../language/limits';
import { FAMILY_KINDS } from './families';
import type { Kind } from './kind';
import { GenerateError, requireAtMost, Settings, wholeNumber, type Given } from './parameters';
import { HAMILTONIAN_KIND } from './reductions/hamiltonian';
import { PARTITION_KINDS } from './reductions/partition';
import { SET_COVER_KINDS } from './reductions/set-cover';

const SEED = wholeNumber('seed', 'the same seed gives the same file', [0, Number.MAX_SAFE_INTEGER], { default: '1' });

/** All that `tvg generate` and New Instance offer. */
export const CATALOGUE: readonly Kind[] = [
  ...FAMILY_KINDS,
  ...SET_COVER_KINDS,
  ...PARTITION_KINDS,
  HAMILTONIAN_KIND,
].map((kind) => ({ ...kind, parameters: [...kind.parameters, { ...SEED, unless: kind.source }] }));

export function kindNamed(name: string): Kind {
  const kind = CATALOGUE.find((known) => known.name === name);
  if (kind) return kind;
  const names = CATALOGUE.map((known) => known.name).join(', ');
  throw new GenerateError(`There is no kind ${JSON.stringify(name)}. The kinds are ${names}.`);
}

/** The text of an instance, headed by the command that remakes it. Throws `GenerateError`. */
export function generate(name: string, given: Given = {}): string {
  const kind = kindNamed(name);
  const settings = new Settings(kind.parameters, given);
  settings.check();
  const body = kind.write(settings, new Random(settings.get(SEED)));
  const text = `# ${['tvg generate', name, ...settings.flags()].join(' ')}\n${body}`;
  requireAtMost(text.length, LIMITS.characters, 'characters', 'the size of the graph');
  return text;
}
