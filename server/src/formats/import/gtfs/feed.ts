import { openZip } from '../archives';
import { ImportCallError, ImportError } from '../errors';
import { checkLimit } from '../limits';
import type { Folder } from '../sources';
import { piecesOf, readTable, type RowVisitor } from './table';

/** The tables of one feed, which a zip may keep in a folder of their own. */
interface Part {
  readonly name: string;
  readonly folder: Folder;
  readonly prefix: string;
}

const STOP_TIMES = /(?<=^|\/)stop_times\.txt$/;
const MOST_BYTES_OF_STOP_TIMES = 8_000_000_000;
const MOST_BYTES = 1_000_000_000;
const CHUNKS_TO_LOOK_AHEAD = 500;

export function isFeed(folder: Folder): boolean {
  const zips = folder.names.filter((name) => /\.zip$/i.test(name));
  return (
    folder.names.some((name) => STOP_TIMES.test(name)) || (zips.length > 1 && partsOf(folder).length === zips.length)
  );
}

/** A zip among a feed's own tables is what they were unpacked from. */
function partsOf(folder: Folder, name: string = ''): Part[] {
  const prefixes = folder.names.filter((file) => STOP_TIMES.test(file)).map((file) => file.replace(STOP_TIMES, ''));
  const zips = folder.names.filter(
    (file) => !name && /\.zip$/i.test(file) && !prefixes.some((own) => file.startsWith(own)),
  );
  return [
    ...prefixes.map((prefix) => ({
      name: (name && prefixes.length === 1 ? name : name + prefix).replace(/\/$/, '') || '.',
      folder,
      prefix,
    })),
    ...zips.flatMap((file) => partsOf(openZip(folder.open(file)), `${file}/`)),
  ];
}

/** One feed, or several as one: a table is then the rows of each in turn. */
export class Feed {
  readonly parts: readonly Part[];

  constructor(
    folder: Folder,
    private readonly encoding: string | undefined,
  ) {
    const parts = partsOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    const short = parts.map(({ name }) => name.replace(/.*\//, ''));
    const isClear = new Set(short).size === parts.length;
    this.parts = parts.map((part, index) => ({
      ...part,
      name: parts.length === 1 ? '' : isClear ? short[index] : part.name,
    }));
  }

  /** Fails unless each feed has one of the files. */
  require(...files: string[]): void {
    const lacking = this.parts.find(
      ({ folder, prefix }) => !files.some((file) => folder.names.includes(prefix + file)),
    );
    if (lacking) throw new ImportError(`${lacking.name || 'The feed'} has no ${files.join(' and no ')}.`);
  }

  /** Streams a table. `required` are the columns that it must have. */
  forEachRow(file: string, required: readonly string[], visit: RowVisitor): void {
    this.require(file);
    this.forEachRowIfAny(file, required, visit);
  }

  forEachRowIfAny(file: string, required: readonly string[], visit: RowVisitor): void {
    for (const { name, folder, prefix } of this.parts) {
      if (!folder.names.includes(prefix + file)) continue;
      const most = file === 'stop_times.txt' ? MOST_BYTES_OF_STOP_TIMES : MOST_BYTES;
      checkLimit(folder.sizeOf(prefix + file), most, `bytes in ${file}`);
      const chunks = piecesOf(folder, prefix + file, this.encoding);
      try {
        readTable(chunks, name, required, visit);
      } catch (error) {
        if (!(error instanceof ImportError) || error instanceof ImportCallError) throw error;
        // A zip shows its damage only at the end of a file, and that is the likelier cause of a faulty row.
        for (let left = CHUNKS_TO_LOOK_AHEAD; left > 0 && !chunks.next().done;) left--;
        error.message = `${name && `${name}: `}${file}: ${error.message}`;
        throw error;
      }
    }
  }
}
