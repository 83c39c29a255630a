/** The solver of linear programmes. It is 3.5 MB of WebAssembly, so each thread loads it once, and only when asked. */
import type { Highs, InitOptions } from 'highs';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

interface Instance {
  readonly exports: object;
}

/** Node and browsers have it, but only the browser's types say so. */
declare const WebAssembly: {
  readonly Memory: new () => Memory;
  instantiate(bytes: Uint8Array, imports: unknown): Promise<{ instance: Instance }>;
};

const PAGE_BYTES = 2 ** 16;

let readBytes: (() => Promise<Uint8Array>) | undefined;
let loading: Promise<Highs> | undefined;
let mostBytes = Infinity;

/** Tells where highs.wasm comes from. Until then the package finds it, and its memory has no limit. */
export function supplyHighs(read: () => Promise<Uint8Array>): void {
  readBytes = read;
  loading = undefined;
}

/** Past this size its memory does not grow, and it aborts. */
export function limitHighs(bytes: number): void {
  mostBytes = bytes;
}

export function loadHighs(): Promise<Highs> {
  loading ??= load();
  return loading;
}

/** After an abort its state is not to be trusted, so the next to ask gets a new one. */
export function forgetHighs(): void {
  loading = undefined;
}

async function load(): Promise<Highs> {
  const { default: start } = await import('highs');
  const quiet: InitOptions = { print: () => undefined, printErr: () => undefined };
  if (!readBytes) return start(quiet);
  const bytes = await readBytes();
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: unknown, receive: (instance: Instance) => void): void =>
      void WebAssembly.instantiate(bytes, imports).then(withLimit).then(receive).catch(reject);
    start({ ...quiet, instantiateWasm } as InitOptions).then(resolve, reject);
  });
}

function withLimit({ instance }: { instance: Instance }): Instance {
  for (const memory of Object.values(instance.exports)) {
    if (!(memory instanceof WebAssembly.Memory)) continue;
    const grow = memory.grow.bind(memory);
    memory.grow = (pages: number): number => {
      if (memory.buffer.byteLength + pages * PAGE_BYTES > mostBytes) throw new RangeError('out of memory');
      return grow(pages);
    };
  }
  return instance;
}
