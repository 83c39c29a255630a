import { finding, type Finding } from './diagnostic';
import { isJbotsim, jbotsimFinding } from './foreign';
import { LimitError, LIMITS } from './limits';
import { FileLowering } from './lower/file';
import type { Model } from './model';
import { SyntaxTree } from './syntax-tree';

/** Reads a file. It never throws: what is wrong with the text is in the model, for `check` to report. */
export function analyse(text: string, mostRanges: number = LIMITS.ranges): Model {
  return analyseWith(text, (lowering) => lowering.run(), mostRanges);
}

/** Keeps to the limits, and leaves it to `read` whether the whole file is lowered. */
export function analyseWith(
  text: string,
  read: (lowering: FileLowering) => Model,
  mostRanges: number = LIMITS.ranges,
): Model {
  try {
    if (text.length > LIMITS.characters) throw new LimitError(0, LIMITS.characters, 'characters');
    if (isJbotsim(text)) return refused(text, jbotsimFinding(text));
    return read(new FileLowering(new SyntaxTree(text), mostRanges));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return refused(text, finding('limit', { start: error.offset, end: error.offset + 1 }, error.message));
  }
}

/** The model of a text that is not read at all, for one reason. */
function refused(text: string, reason: Finding): Model {
  return { ...analyse(''), text, isSound: false, findings: [reason] };
}
