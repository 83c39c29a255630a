import { LIMITS } from '../../language/limits';
import { checkLimit } from './limits';

const NOT_ASCII = /[^ -~]/;
const SMALL_NUMBERS = 1_000_000;

/** Numbers names in the order in which they come. */
export class Vertices {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  /** Ids plus one, for names that are small numbers, as in most large tables: it spares hashing each cell. */
  private numbered: Int32Array | undefined;

  add(written: string): number {
    const number = smallNumberOf(written);
    if (number < 0) return this.addText(written);
    const numbered = (this.numbered ??= new Int32Array(SMALL_NUMBERS));
    return (numbered[number] ||= this.addText(written) + 1) - 1;
  }

  private addText(written: string): number {
    const known = this.ids.get(written);
    if (known !== undefined) return known;
    const name = NOT_ASCII.test(written) ? written.normalize('NFC') : written;
    const id = (name === written ? undefined : this.ids.get(name)) ?? this.names.push(name) - 1;
    checkLimit(this.names.length, LIMITS.vertices, 'vertices');
    this.ids.set(written, id);
    if (name !== written) this.ids.set(name, id);
    return id;
  }

  find(name: string): number | undefined {
    return this.ids.get(name.normalize('NFC'));
  }
}

/** -1 unless the name is a number below `SMALL_NUMBERS` in its one plain spelling. */
function smallNumberOf(name: string): number {
  if (name.length === 0 || name.length > 6 || (name.length > 1 && name[0] === '0')) return -1;
  let number = 0;
  for (let i = 0; i < name.length; i++) {
    const digit = name.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }
  return number;
}
