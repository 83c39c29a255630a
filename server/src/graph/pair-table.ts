/** A map from two 32-bit integers to an index, by open addressing: several times faster than a Map at a million keys. */
export class PairTable {
  /** Three cells a slot: the two keys, and the value plus one, so that 0 marks a free slot. */
  private cells = new Int32Array(3 * 64);
  private count = 0;

  /** The value stored for the pair, which is `value` if the pair is new. */
  valueOrAdd(first: number, second: number, value: number): number {
    const { cells } = this;
    const mask = cells.length / 3 - 1;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (; cells[3 * slot + 2] !== 0; slot = (slot + 1) & mask) {
      if (cells[3 * slot] === first && cells[3 * slot + 1] === second) return cells[3 * slot + 2] - 1;
    }
    cells[3 * slot] = first;
    cells[3 * slot + 1] = second;
    cells[3 * slot + 2] = value + 1;
    if (2 * ++this.count > mask + 1) this.grow();
    return value;
  }

  private grow(): void {
    const { cells } = this;
    this.cells = new Int32Array(2 * cells.length);
    this.count = 0;
    for (let i = 0; i < cells.length; i += 3)
      if (cells[i + 2] !== 0) this.valueOrAdd(cells[i], cells[i + 1], cells[i + 2] - 1);
  }
}
