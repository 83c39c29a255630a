import Mocha from 'mocha';

/** What VS Code calls inside its extension host. TVG_API_TESTS lists the bundled test files. */
export async function run() {
  const mocha = new Mocha({ ui: 'bdd', timeout: 120_000, slow: 60_000, color: false, failZero: true });
  for (const file of JSON.parse(process.env.TVG_API_TESTS ?? '[]')) mocha.addFile(file);
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} failed`);
}
