import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

/** Large packages that few runs need. Node parses all of a bundle at start-up, so each gets a file of its own. */
const PACKAGES = /^(highs|hyparquet|hyparquet-compressors|luxon|saxes|fflate|iconv-lite)(\/|$)/;
const FOLDER = 'packages';

const nameOf = (specifier) => specifier.replaceAll('/', '-').replace(/\.js$/, '');

/**
 * `plugin` leaves these packages out of a bundle in dist/, which then requires each where the source imports it.
 * `bundleThem` builds the ones that the plugin has met, and returns esbuild's result.
 */
export function onDemandPackages() {
  const specifiers = new Set();
  const plugin = {
    name: 'on-demand packages',
    setup(bundler) {
      bundler.onResolve({ filter: PACKAGES }, ({ path: specifier }) => {
        specifiers.add(specifier);
        return { path: `./${FOLDER}/${nameOf(specifier)}.js`, external: true, sideEffects: false };
      });
    },
  };
  async function bundleThem(options) {
    // The CommonJS build of HiGHS looks for its WebAssembly beside itself.
    const sourceOf = (specifier) => (specifier === 'highs' ? './node_modules/highs/build/highs.js' : specifier);
    const entryPoints = [...specifiers].map((each) => ({ in: sourceOf(each), out: `${FOLDER}/${nameOf(each)}` }));
    const result = await build({ ...options, entryPoints });
    if (specifiers.has('highs')) {
      const contents = fs.readFileSync('node_modules/highs/build/highs.wasm');
      result.outputFiles.push({ path: path.resolve(options.outdir, FOLDER, 'highs.wasm'), contents });
    }
    return result;
  }
  return { plugin, bundleThem };
}
