import { execFileSync } from 'node:child_process';

/** Some tests run the bundled command line and server, so they are built first. */
export default function build() {
  execFileSync(process.execPath, ['esbuild.mjs'], { stdio: 'inherit' });
}
