import { faultAt, quoted, type ImportError } from '../errors';
import { PLAIN_NUMBER } from '../numbers';

/** `KEY : value`, `NAME_SECTION` or `EOF`, at the start of a line. */
const KEYWORD = /^[ \t]*([A-Za-z][\w]*)[ \t]*:?/gm;
/** What shows, in a section, that there is a vertex 0. */
const VERTEX_ZERO = new Map([
  ['NODE_COORD_SECTION', /^\s*0\s/],
  ['DISPLAY_DATA_SECTION', /^\s*0\s/],
  ['EDGE_DATA_SECTION', /\s0\s/],
]);

/** The numbers of one section, whatever its line breaks. */
export class Section {
  private readonly words = /\S+/g;
  private counted = 0;

  constructor(
    private readonly name: string,
    private readonly text: string,
    private lineSoFar: number,
  ) {}

  /** Of the last number taken. */
  get line(): number {
    const end = this.words.lastIndex || this.text.trimEnd().length;
    this.lineSoFar += lineBreaksIn(this.text.slice(this.counted, end));
    this.counted = end;
    return this.lineSoFar;
  }

  get isAtEnd(): boolean {
    const more = /\S/g;
    more.lastIndex = this.words.lastIndex;
    return !more.test(this.text);
  }

  next(): number {
    const word = this.words.exec(this.text)?.[0];
    if (word === undefined) throw this.fault(`${this.name} breaks off`);
    if (word.length > 100 || !PLAIN_NUMBER.test(word)) throw this.fault(`${quoted(word)} is not a number`);
    return Number(word);
  }

  /** From 0, or -1 for the -1 that ends a list. */
  nextVertex(size: number, first: number): number {
    const vertex = this.next();
    if (vertex === -1) return -1;
    if (Number.isInteger(vertex) && vertex >= first && vertex < first + size) return vertex - first;
    throw this.fault(`"${vertex}" is not a vertex from ${first} to ${first + size - 1}`);
  }

  expectEnd(): void {
    if (this.isAtEnd) return;
    this.next();
    throw this.fault(`${this.name} has more numbers than DIMENSION allows`);
  }

  fault(cause: string): ImportError {
    return faultAt(this.line, `${cause}`);
  }
}

export interface Parts {
  /** The first word of each value: files add remarks, as in `TYPE: TSP (M.~Hofmeister)`. */
  readonly fields: ReadonlyMap<string, string>;
  readonly sections: ReadonlyMap<string, Section>;
  /** The number of the first vertex. TSPLIB's is 1, and some generators count from 0. */
  readonly first: number;
}

/** Fields and sections may come in any order. */
export function splitParts(text: string): Parts {
  const fields = new Map<string, string>();
  const sections = new Map<string, Section>();
  const keywords = new RegExp(KEYWORD);
  let line = 1;
  let counted = 0;
  let first = 1;
  for (let match = keywords.exec(text); match && match[1].toUpperCase() !== 'EOF';) {
    // The published Hamiltonian problems leave out the last word of this one.
    const name = match[1].toUpperCase().replace(/^FIXED_EDGES$/, '$&_SECTION');
    const start = keywords.lastIndex;
    match = keywords.exec(text);
    const body = text.slice(start, match?.index);
    line += lineBreaksIn(text.slice(counted, start));
    counted = start;
    if (sections.has(name)) throw faultAt(line, `${name} stands twice`);
    if (VERTEX_ZERO.get(name)?.test(body)) first = 0;
    if (name.endsWith('_SECTION')) sections.set(name, new Section(name, body, line));
    else fields.set(name, /\S*/.exec(body.trimStart())?.[0].toUpperCase() ?? '');
    if (fields.size + sections.size > 1000) throw faultAt(line, `${quoted(name)} is no keyword`);
  }
  return { fields, sections, first };
}

function lineBreaksIn(text: string): number {
  let count = 0;
  for (const breaks = /\r\n?|\n/g; breaks.test(text);) count++;
  return count;
}
