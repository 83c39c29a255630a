import { expect, test } from 'vitest';
import { Random } from '../../../server/src/graph/random';
import { analyse } from '../../../server/src/language/analyse';
import type { Span } from '../../../server/src/language/ast';
import { check } from '../../../server/src/language/check';
import type { TextEdit } from '../../../server/src/language/diagnostic';
import { formatEdits } from '../../../server/src/language/format';
import { applyEdits } from '../../../server/src/language/text';
import { complete } from '../../../server/src/service/completion/completion';
import { quickFixes } from '../../../server/src/service/fixes/fixes';
import { hover } from '../../../server/src/service/hover/hover';
import { inlayHints } from '../../../server/src/service/inlay-hints';
import { lenses } from '../../../server/src/service/lenses';
import { folds } from '../../../server/src/service/navigation/folding';
import { outline } from '../../../server/src/service/navigation/outline';
import { definition, highlights } from '../../../server/src/service/navigation/references';
import { prepareRename, rename } from '../../../server/src/service/navigation/rename';
import { nameTokens, semanticTokens } from '../../../server/src/service/semantic-tokens';
import { sourceActions } from '../../../server/src/service/source-actions';
import { answerOf, choicesOf } from '../../../server/src/service/view/choices';
import { locate, moveVertex, subjectsAt } from '../../../server/src/service/view/source';
import { viewState } from '../../../server/src/service/view/state';
import { AWKWARD, CORPUS, mutate, ROUND, TIMETABLE, tvgFilesIn } from '../../support/mutants';
import { EditedFile } from '../edited-file';

const ALL_HINTS = { timelineSteps: true, journeyArrivals: true, classBounds: true };

/** Puts the file through every service, and throws if one does or if it gives a span that an editor would refuse. */
function exercise({ model, results }: EditedFile, offsets: number[], triesFixes: boolean) {
  const { text } = model;
  const inOrder = (spans: Span[]) =>
    spans.reduce((from, { start, end }) => {
      if (!(from <= start && start <= end && end <= text.length)) throw new Error(`Bad span ${start}..${end}`);
      return end;
    }, 0);
  const within = (span?: Span | null) => inOrder(span ? [span] : []);
  const apart = (edits: readonly TextEdit[]) =>
    inOrder(edits.map(({ span }) => span).sort((a, b) => a.start - b.start));
  const whole = { start: 0, end: text.length };
  try {
    const diagnostics = check(model);
    for (const diagnostic of triesFixes ? diagnostics : []) {
      within(diagnostic.span);
      for (const { edits } of quickFixes(model, diagnostics, diagnostic)) {
        apart(edits);
        if (applyEdits(text, edits) === text) throw new Error(`A fix for ${diagnostic.code} changes nothing`);
      }
    }
    apart(formatEdits(text));
    for (const tokens of [nameTokens, semanticTokens]) inOrder(tokens(model, whole).map(({ span }) => span));
    inOrder(outline(model).map(({ span }) => span));
    for (const { span } of [...folds(model), ...lenses(model, results, 1000)]) within(span);
    inOrder(inlayHints(model, whole, ALL_HINTS).map(({ offset }) => ({ start: offset, end: offset })));
    const answers = choicesOf(model).map((choice) =>
      answerOf(model, choice, choice.kind === 'query' ? results.get(choice.index) : undefined),
    );
    viewState(model, diagnostics, answers, { uri: '', chosen: [] });
    for (const offset of offsets) {
      const { span } = complete(model, offset);
      inOrder([
        { start: span.start, end: offset },
        { start: offset, end: span.end },
      ]);
      within(hover(model, results, offset)?.span);
      within(definition(model, offset));
      inOrder(highlights(model, offset).map(({ span }) => span));
      prepareRename(model, offset);
      const renamed = rename(model, offset, 'new name');
      if ('edits' in renamed) apart(renamed.edits);
      for (const { edits } of sourceActions(model, results, offset)) apart(edits);
      for (const subject of subjectsAt(model, offset)) {
        within(locate(model, subject));
        if (subject.kind === 'vertex') within(moveVertex(model, subject.name, 1, 2)?.span);
      }
    }
  } catch (cause) {
    throw new Error(`At ${offsets.join()} in ${JSON.stringify(text)}`, { cause });
  }
}

const samples = [
  { name: 'awkward', text: AWKWARD },
  { name: 'timetable', text: TIMETABLE },
  { name: 'round', text: ROUND },
  ...tvgFilesIn('samples').filter(({ name }) => !name.startsWith('paper') && name !== 'metro.tvg'),
];

test.each(samples)('$name, cut at every offset', async ({ text }) => {
  const file = await new EditedFile(text).solveAll();
  exercise(file, [...Array(text.length + 1).keys()], true);
  for (let cut = text.length; cut >= 0; cut--) exercise(file.set(text.slice(0, cut)), [cut], cut % 5 === 0);
  expect(file.model.text).toBe('');
});

test('files with tokens dropped, swapped and replaced', () => {
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  const codes = new Set<string>();
  for (let round = Number(process.env.FUZZ_ROUNDS ?? 1000); round > 0; round--) {
    const original = CORPUS[round % 5 === 0 ? 0 : random.below(CORPUS.length)];
    const text = mutate(original, random);
    exercise(
      new EditedFile(text),
      [0, 1, 2, 3].map(() => random.below(text.length + 1)),
      true,
    );
    for (const { code } of check(analyse(text))) codes.add(code);
  }
  expect(codes.size).toBeGreaterThan(15);
});
