import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/lib/no-import-cycles.mjs';

/** Each folder of server/src, and the folders that it may import. */
const LAYERS = {
  graph: [],
  solvers: ['graph'],
  answers: ['graph', 'solvers'],
  disk: ['answers'],
  drawing: ['graph'],
  language: ['graph', 'solvers'],
  formats: ['graph', 'solvers', 'language', 'drawing'],
  service: ['graph', 'solvers', 'answers', 'language', 'drawing', 'formats'],
  runner: ['graph', 'solvers', 'language', 'drawing', 'formats'],
  lsp: ['graph', 'solvers', 'answers', 'disk', 'language', 'drawing', 'formats', 'service', 'runner'],
  library: ['graph', 'solvers', 'answers', 'disk', 'language', 'drawing', 'formats', 'service', 'runner'],
  cli: ['graph', 'solvers', 'answers', 'disk', 'language', 'drawing', 'formats', 'service', 'runner', 'library'],
};
const TRANSPORT = '^(vscode|vscode-languageclient.*|vscode-languageserver(/node)?|node:(fs|child_process|net|tty).*)$';

function importsOf(files, allowedLayers, ...otherPatterns) {
  const banned = Object.keys(LAYERS).filter((layer) => !allowedLayers.includes(layer));
  const layers = { regex: `^(\\.\\./)+(server/src/)?(${banned.join('|')})/`, message: 'Imports go one way.' };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [layers, ...otherPatterns] }] } };
}

function layerRules([layer, below]) {
  const isShell = ['disk', 'lsp', 'library', 'cli'].includes(layer);
  const pure = {
    regex: TRANSPORT,
    message: 'Only disk/, lsp/, library/ and cli/ know a transport, a file or a terminal.',
  };
  return importsOf([`server/src/${layer}/**`], [layer, ...below], ...(isShell ? [] : [pure]));
}

export default typescript.config(
  { ignores: ['dist', '.build', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/webview/**', 'client/import/page/**', 'test/e2e/**', 'test/bench/**'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['server/**/*.ts', 'client/**/*.ts'],
    plugins: { tvg: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'tvg/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      eqeqeq: 'error',
    },
  },
  Object.entries(LAYERS).map(layerRules),
  importsOf(['server/src/runner/worker.ts'], ['runner', ...LAYERS.runner]),
  importsOf(['client/src/**', 'client/web/**'], []),
  importsOf(['client/host/**'], [], { regex: '^(vscode|node:.*)$', message: 'The playground shares this.' }),
  importsOf(['client/playground/**'], ['formats']),
  importsOf(['client/src/import/**'], ['formats']),
  importsOf(['client/import/**'], ['graph', 'formats'], {
    regex: '^(vscode|node:.*)$',
    message: 'The preview runs in any host.',
  }),
  importsOf(['client/webview/**'], ['graph', 'drawing'], {
    regex: '^(vscode|node:.*)$',
    message: 'The view is a web page.',
  }),
);
