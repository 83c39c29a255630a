/** Divides a run's memory limit among its threads. It depends on the job alone, so that runs repeat. */
import { DEFAULT_MEMORY_BYTES } from '../solvers/contract';
import type { Job } from './messages';

const MB = 2 ** 20;

/** What a thread takes before any table: its heap, its code and that of HiGHS. */
const THREAD_BYTES = 48 * MB;
/** And for its own copy of the graph: what stays, and what reading the text makes the heap grow by. */
const GRAPH = { bytesPerCharacter: 15, bytesPerEdge: 400, growthPerCharacter: 50, mostGrowth: 60 * MB };
/** Of what the threads leave, this share goes to tables. The rest is for garbage that is not yet collected. */
const TABLE_SHARE = 0.85;
/** Unless the job names their number, further threads may take this share of the limit before any table. */
const FURTHER_THREADS_SHARE = 0.22;
/** Together they get this share of the tables. */
const FURTHER_TABLES_SHARE = 0.3;
/** Under a limit that cannot hold even one thread, its tables still get this much. */
const LEAST_TABLE_BYTES = 8 * MB;

export interface MemoryPlan {
  readonly furtherThreads: number;
  /** For the tables of the first thread, and of each further one. */
  readonly firstBytes: number;
  readonly furtherBytes: number;
}

/** A number of threads that the job names is cut only where the limit cannot hold them at all. */
export function planMemory({ source, options }: Job, cores: number): MemoryPlan {
  const { memoryBytes: limit = DEFAULT_MEMORY_BYTES, threads } = options;
  const fixed = THREAD_BYTES + graphBytes(source);
  const room = threads === undefined ? FURTHER_THREADS_SHARE * limit : limit - fixed - LEAST_TABLE_BYTES;
  const furtherThreads = Math.max(0, Math.min((threads ?? cores) - 1, Math.floor(room / fixed)));
  const tables = Math.max(Math.min(limit, LEAST_TABLE_BYTES), TABLE_SHARE * (limit - (1 + furtherThreads) * fixed));
  const furtherBytes = furtherThreads > 0 ? (FURTHER_TABLES_SHARE * tables) / furtherThreads : 0;
  return { furtherThreads, firstBytes: tables - furtherThreads * furtherBytes, furtherBytes };
}

function graphBytes(source: Job['source']): number {
  if (typeof source !== 'string') return GRAPH.bytesPerEdge * source.edges.length;
  return GRAPH.bytesPerCharacter * source.length + Math.min(GRAPH.mostGrowth, GRAPH.growthPerCharacter * source.length);
}
