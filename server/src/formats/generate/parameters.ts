import { counted } from '../../graph/wording';

/** A request that cannot be met. Its message names the option at fault. */
export class GenerateError extends Error {}

/** One option of a kind of instance. The command line and the editor both give its value as text. */
export interface Parameter<Value = unknown> {
  /** The flag, without its dashes. */
  readonly name: string;
  readonly placeholder: string;
  readonly help: string;
  /** What `parse` takes, as in "a whole number from 1 to 9". */
  readonly accepts: string;
  /** Without one, the option may be left out. */
  readonly default?: string;
  readonly choices?: readonly Choice[];
  /** It applies only where another option has this value, which giving it implies. */
  readonly needs?: { readonly option: string; readonly value: string };
  /** It applies only where this other option is left out. */
  readonly unless?: string;
  /** Null if the text is not what it accepts. */
  parse(text: string): Value | null;
}

export interface Choice {
  readonly value: string;
  readonly help: string;
}

type Details = Pick<Parameter, 'default' | 'needs' | 'unless'>;

export function wholeNumber(
  name: string,
  help: string,
  [least, most]: readonly [number, number],
  details: Details = {},
): Parameter<number> {
  const accepts = `a whole number from ${least} to ${counted(most, '', '').trim()}`;
  return { name, placeholder: 'N', help, accepts, ...details, parse: (text) => parseWhole(text, least, most) };
}

export function realNumber(name: string, help: string, most: number, details: Details = {}): Parameter<number> {
  const parse = (text: string): number | null =>
    /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(text) && Number(text) > 0 && Number(text) <= most ? Number(text) : null;
  return { name, placeholder: 'X', help, accepts: `a number above 0 and at most ${most}`, ...details, parse };
}

function parseWhole(text: string, least: number, most: number): number | null {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : null;
}

/** Reads each piece of the text between separators; null if there is none, or one cannot be read. */
export function parseList<Item>(text: string, separator: RegExp, parse: (piece: string) => Item | null): Item[] | null {
  const items = text.split(separator).map((piece) => parse(piece.trim()));
  return items.every((item) => item !== null) ? items : null;
}

export const COMMA = /\s*,\s*|\s+/;

export function parseNumbers(text: string, least: number, most: number, separator: RegExp = COMMA): number[] | null {
  return parseList(text, separator, (piece) => parseWhole(piece, least, most));
}

/** The options as given, by name. */
export type Given = Readonly<Record<string, string | undefined>>;

/** The values of one request: those given, those they imply, and the defaults. */
export class Settings {
  /** The parameters that apply, in order. */
  readonly applicable: readonly Parameter[];
  private readonly texts = new Map<string, string>();

  /** Options that do not apply are left out: `check` refuses them. */
  constructor(
    private readonly parameters: readonly Parameter[],
    private readonly given: Given,
  ) {
    for (const { name, needs } of parameters) {
      const text = given[name];
      if (text === undefined) continue;
      this.texts.set(name, text.trim().replace(/\s+/g, ' '));
      if (needs && !this.texts.has(needs.option)) this.texts.set(needs.option, needs.value);
    }
    for (const parameter of parameters) {
      const text = this.textOf(parameter) ?? parameter.default;
      const choice = parameter.choices?.find(({ value }) => value.toLowerCase() === text?.toLowerCase());
      if (text !== undefined) this.texts.set(parameter.name, choice?.value ?? text);
    }
    this.applicable = parameters.filter(
      ({ needs, unless }) =>
        (!needs || this.texts.get(needs.option) === needs.value) && (!unless || given[unless] === undefined),
    );
  }

  /** Throws for the first option that is unknown, out of place or bad. */
  check(): void {
    for (const [name, text] of Object.entries(this.given)) {
      if (text === undefined) continue;
      const parameter = this.parameters.find((known) => known.name === name);
      if (!parameter) throw new GenerateError(`This kind has no option --${name}.`);
      this.optional(parameter);
      if (this.applicable.includes(parameter)) continue;
      const { needs, unless } = parameter;
      const reason = needs ? `goes only with --${needs.option} ${needs.value}` : `does not go with --${unless}`;
      throw new GenerateError(`--${name} ${reason}.`);
    }
  }

  textOf(parameter: Parameter): string | undefined {
    return this.texts.get(parameter.name);
  }

  optional<Value>(parameter: Parameter<Value>): Value | undefined {
    return this.texts.has(parameter.name) ? this.get(parameter) : undefined;
  }

  get<Value>(parameter: Parameter<Value>): Value {
    const text = this.textOf(parameter) ?? '';
    const value = parameter.parse(text);
    if (value !== null) return value;
    const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
    throw new GenerateError(`--${parameter.name} must be ${parameter.accepts}, not ${shown}.`);
  }

  /** The flags that give these values. Defaults are spelt out, so that the command outlives a change to them. */
  flags(): string[] {
    return this.applicable.flatMap((parameter) => {
      const text = this.textOf(parameter);
      return text === undefined ? [] : [`--${parameter.name} ${/^[\w.,/-]+$/.test(text) ? text : `"${text}"`}`];
    });
  }
}

/** Refuses an instance that would be too large. `remedy` names the options to lower. */
export function requireAtMost(count: number, most: number, what: string, remedy: string): void {
  if (count <= most) return;
  const [size, limit] = [Math.ceil(count), most].map((number) => counted(number, what, what));
  throw new GenerateError(`That makes ${size}, and the limit is ${limit}. Lower ${remedy}.`);
}
