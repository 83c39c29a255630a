/** One text under a key. */
export interface Slip {
  readonly id: string;
  readonly text: string;
  /** Whether no one but the user can have written it. */
  readonly isOwn: boolean;
}

/**
 * What backs the store: a folder, or a browser's database. A slip is added whole and never changed, and a writer removes
 * only those that it has read. So any number can write at once without a lock, and none loses another's answer.
 * It keeps to its size by dropping the keys that were read least lately. A failure rejects with its cause.
 */
export interface Shelf {
  /** Where it is, for messages. */
  readonly place: string;
  read(key: string): Promise<Slip[]>;
  add(key: string, text: string): Promise<void>;
  remove(key: string, ids: readonly string[]): Promise<void>;
  clear(): Promise<void>;
}
