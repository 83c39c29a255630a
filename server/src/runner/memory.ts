/** Divides a run's memory limit among its threads. It depends on the job alone, so that runs repeat. */
import { DEFAULT_MEMORY_BYTES } from '../solvers/contract';
import type { Job } from './messages';

const MB = 2 ** 20;

/** What a thread takes before any table: its heap, its code and that of HiGHS, and its own copy of the graph. */
const THREAD = { bytes: 48 * MB, bytesPerCharacter: 50, bytesPerEdge: 500 };
/** Of what is left to a thread, this share goes to tables. The rest is for garbage that is not yet collected. */
const TABLE_SHARE = 0.85;
/** Further threads get this share of the limit, and at least so much for their tables. The first always has some too. */
const FURTHER_SHARE = 0.3;
const LEAST_TABLE_BYTES = 16 * MB;

export interface MemoryPlan {
  readonly furtherThreads: number;
  /** For the tables of the first thread, and of each further one. */
  readonly firstBytes: number;
  readonly furtherBytes: number;
}

/** A number of threads that the job names is cut only where the limit cannot hold them at all. */
export function planMemory({ source, options }: Job, cores: number): MemoryPlan {
  const { memoryBytes: limit = DEFAULT_MEMORY_BYTES, threads } = options;
  const graphBytes =
    typeof source === 'string' ? THREAD.bytesPerCharacter * source.length : THREAD.bytesPerEdge * source.edges.length;
  const fixed = THREAD.bytes + graphBytes;
  const least = fixed + LEAST_TABLE_BYTES / TABLE_SHARE;
  const room =
    threads === undefined ? Math.max(FURTHER_SHARE * limit, least <= limit / 2.5 ? least : 0) : limit - least;
  const furtherThreads = Math.max(0, Math.min((threads ?? cores) - 1, Math.floor(room / least)));
  const each = furtherThreads > 0 ? Math.max(least, (FURTHER_SHARE * limit) / furtherThreads) : 0;
  const tablesIn = (bytes: number): number =>
    Math.max(Math.min(limit / 4, LEAST_TABLE_BYTES), TABLE_SHARE * (bytes - fixed));
  return { furtherThreads, firstBytes: tablesIn(limit - furtherThreads * each), furtherBytes: tablesIn(each) };
}
