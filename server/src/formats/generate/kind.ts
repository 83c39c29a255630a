import type { Random } from '../../graph/random';
import type { Parameter, Settings } from './parameters';

/** One thing that can be generated. */
export interface Kind {
  readonly name: string;
  readonly group: 'Families' | 'Reductions';
  readonly summary: string;
  /** All but the seed. */
  readonly parameters: readonly Parameter[];
  /** The option that spells out a reduction's source problem, which leaves the seed nothing to do. */
  readonly source?: string;
  /** Flags that show a typical use. */
  readonly example: string;
  /** The file below its first line. Throws `GenerateError`. */
  write(settings: Settings, random: Random): string;
}
