// npm run bench -- [NAME...] [--quick] [ARGS...] runs test/bench/NAME.bench.ts, or all of them, each in its own process.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundle } from './lib/bundle.mjs';
import { main, node, root } from './lib/process.mjs';

const SUFFIX = '.bench.ts';
const folder = path.join(root, 'test/bench');
const known = fs
  .readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

const quick = process.argv.includes('--quick');
const args = process.argv.slice(2).filter((word) => word !== '--quick');
const names = [];
while (known.includes(args[0])) names.push(args.shift());
if (names.length === 0 && args.length > 0 && !args[0].startsWith('-')) {
  console.error(`There is no benchmark "${args[0]}". There are: ${known.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
const system = `${os.type()} ${os.arch()}, Node ${process.versions.node}`;
console.log(`Hardware: ${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${memory}, ${system}`);

// The user's kept answers must neither help a benchmark nor be pushed out by it.
const answers = (process.env.TVG_ANSWERS_DIR = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-answers-')));
process.on('exit', () => fs.rmSync(answers, { recursive: true, force: true }));

node(['esbuild.mjs']);
for (const name of names.length > 0 ? names : known) {
  console.log(`\n## ${name}\n`);
  await main(() => {
    const benchmark = bundle(path.join(folder, name + SUFFIX), 'bench');
    node(['--expose-gc', 'scripts/lib/bench-process.mjs', benchmark, JSON.stringify({ quick, args })]);
  });
}
