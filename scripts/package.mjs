// node scripts/package.mjs [OUTPUT.vsix] builds and packages the extension.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { main, node, root } from './lib/process.mjs';

const MAX_BYTES = 6_000_000;

await main(async () => {
  const { name, version, repository } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const packagePath = path.resolve(root, process.argv[2] ?? `${name}-${version}.vsix`);
  node(['scripts/build-types.mjs']);
  node(['esbuild.mjs']);
  await createVSIX({
    cwd: root,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,

    // The README's relative links can be made absolute only against a repository.
    ...(repository ? {} : { rewriteRelativeLinks: false, readmePath: readmeWithPictures() }),
  });
  const { size } = fs.statSync(packagePath);
  if (size > MAX_BYTES) throw new Error(`The .vsix has ${size} bytes, and the limit is ${MAX_BYTES}.`);
});

/** The extension's page shows no picture from the extension's own files, so this copy of the README holds them. */
function readmeWithPictures() {
  const copy = '.build/README.md';
  const readme = fs.readFileSync(path.join(root, 'README.md'), 'utf8');
  const embed = (file) => `data:image/png;base64,${fs.readFileSync(path.join(root, file), 'base64')}`;
  fs.mkdirSync(path.join(root, '.build'), { recursive: true });
  fs.writeFileSync(path.join(root, copy), readme.replace(/(?<=!\[[^\]]*\]\()[\w/.-]+\.png(?=\))/g, embed));
  return copy;
}
