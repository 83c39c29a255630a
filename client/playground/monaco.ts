import { editor, languages } from 'monaco-editor';
import language from '../../syntaxes/language-configuration.json';
import { part, prefersDark } from './page';

/** Monaco, set as the extension sets VS Code. The server does all the colouring. */
export function createEditor(): editor.IStandaloneCodeEditor {
  self.MonacoEnvironment = { getWorker: () => new Worker('editor-worker.js', { type: 'module' }) };
  languages.register({ id: 'tvg' });
  languages.setLanguageConfiguration('tvg', {
    comments: language.comments,
    brackets: language.brackets as languages.CharacterPair[],
    autoClosingPairs: language.autoClosingPairs,
    wordPattern: new RegExp(language.wordPattern.pattern, `g${language.wordPattern.flags}`),
    indentationRules: {
      increaseIndentPattern: new RegExp(language.indentationRules.increaseIndentPattern),
      decreaseIndentPattern: new RegExp(language.indentationRules.decreaseIndentPattern),
    },
  });
  defineTheme('dark', 'vs-dark', '#1f1f1f', '#9cdcfe', '#dcdcaa');
  defineTheme('light', 'vs', '#ffffff', '#001080', '#795e26');
  const theme = (): string => (prefersDark.matches ? 'dark' : 'light');
  prefersDark.addEventListener('change', () => editor.setTheme(theme()));

  return editor.create(part('#editor'), {
    model: null,
    theme: theme(),
    automaticLayout: true,
    'semanticHighlighting.enabled': true,
    acceptSuggestionOnEnter: 'smart',
    suggest: { snippetsPreventQuickSuggestions: true },
    wordBasedSuggestions: 'off',
    stickyScroll: { enabled: false },
    minimap: { enabled: false },
    dropIntoEditor: { enabled: false },
    links: false,
    colorDecorators: false,
    fixedOverflowWidgets: true,
    scrollBeyondLastLine: false,
    lineNumbersMinChars: 3,
    padding: { top: 8, bottom: 80 },
    placeholder: 'Write an edge, such as a -- b, or drop a file or a feed here.',
    wordWrap: 'on',
    // Not inside a number.
    wordWrapBreakAfterCharacters: ' \t',
    wrappingIndent: 'indent',
    fontSize: 13,
    tabSize: 2,
  });
}

function defineTheme(name: string, base: editor.BuiltinTheme, paper: string, vertex: string, algorithm: string): void {
  const rules = [
    { token: 'variable', foreground: vertex },
    { token: 'function', foreground: algorithm },
  ];
  editor.defineTheme(name, { base, inherit: true, rules, colors: { 'editor.background': paper } });
}
