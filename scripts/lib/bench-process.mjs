// The process of one benchmark: its bundle, then its options as JSON.
import { pathToFileURL } from 'node:url';

const [file, options] = process.argv.slice(2);
const { default: benchmark } = await import(pathToFileURL(file));
await benchmark(JSON.parse(options));
