// npm run playground [-- --port N | --build-only] builds the playground's static files, and serves them on 127.0.0.1.
import { parseArgs } from 'node:util';
import { buildPlayground, PLAYGROUND, servePlayground } from './lib/playground.mjs';
import { main, node, showInBrowser } from './lib/process.mjs';

await main(async () => {
  // A browser keeps drafts for each port, so the port does not change by itself.
  const options = { port: { type: 'string', default: '8754' }, 'build-only': { type: 'boolean' } };
  const { values } = parseArgs({ options });
  node(['esbuild.mjs']);
  await buildPlayground();
  console.log(`The static files are in ${PLAYGROUND}`);
  if (values['build-only']) return;
  const { url } = await servePlayground({ port: Number(values.port) }).catch((cause) => {
    throw new Error(`${cause.message}\nName another port: npm run playground -- --port N`, { cause });
  });
  console.log(`\nOpen ${url}\n\nPress Ctrl+C to stop.`);
  showInBrowser(url);
});
