import { optionsOf } from '../../../server/src/formats/import/flags';
import { ImportError } from '../../../server/src/formats/import/errors';
import { describeFeed } from '../../../server/src/formats/import/gtfs/describe';
import type { FeedDraft } from '../../../server/src/formats/import/gtfs/gtfs';
import type { ImportInput } from '../../../server/src/formats/import/import';
import { printOrigin, readOrigin } from '../../../server/src/formats/import/origin';
import { previewImport, type ImportPreview } from '../../../server/src/formats/import/preview';
import { folderOf, sourceOf } from '../../../server/src/formats/import/sources';
import type { FeedDescription } from '../../../server/src/protocol/import';
import type { FromWorker, Preview, Printed, ToWorker } from '../messages';
import { importAgain } from './again';
import { mapOf } from './map';

const DAYS_AROUND = 366;
const WEEK_MS = 7 * 86_400_000;
const LINES_OF_HEAD = 6;
const LINES_OF_BODY = 60;
const LONGEST_LINE = 200;

/** The worker's side of a preview. Returns what takes its messages, which it answers in turn. */
export function servePreviews(post: (message: FromWorker) => void): (message: ToWorker) => Promise<void> {
  let input: ImportInput = new Uint8Array();
  let last: { flags: readonly string[]; output: string; summary: string } | null = null;

  async function preview(given: readonly string[] | null): Promise<void> {
    last = null;
    const today = new Date(Date.now() - 60_000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
    const feed = feedOf(input, given ?? ['--date', today]);
    const soon = feed?.week.find(({ date }) => date >= today && Date.parse(date) - Date.parse(today) < WEEK_MS);
    const flags = given ?? (feed ? ['--fastest', ...(soon ? ['--date', soon.date] : [])] : []);
    post({ type: 'started', flags, feed });
    const found = await previewImport(input, flags);
    // The day is recorded, so that a newer feed does not quietly bring another.
    const day = feed && !found.flags.includes('--date') ? ['--date', feed.busiest] : [];
    const whole = [...found.flags, ...day];
    if (found.result) last = { flags: whole, output: found.result.output, summary: found.result.summary };
    post({ type: 'previewed', preview: shown({ ...found, flags: whole }) });
  }

  async function print(sources: readonly string[], existing: string | null): Promise<Printed> {
    if (!last) throw new Error('There is nothing to write.');
    const { flags, output, summary } = last;
    const origin = printOrigin({ sources, flags });
    if (existing === null) return { text: origin + output, summary, edits: null };
    const earlier = readOrigin(existing)?.flags;
    const before =
      earlier?.join() === flags.join() ? output : earlier && (await previewImport(input, earlier)).result?.output;
    return {
      ...importAgain(earlier ? existing.replace(/.*\r?\n?/, '') : existing, before ?? '', output, origin),
      summary,
    };
  }

  async function answer(message: ToWorker): Promise<void> {
    if (message.type === 'preview') return preview(message.flags);
    if (message.type === 'print')
      return post({ type: 'printed', printed: await print(message.sources, message.existing) });
    const { files } = message;
    input =
      files instanceof Map ? folderOf(new Map([...files].map(([name, bytes]) => [name, sourceOf(bytes)]))) : files;
  }

  let queue = Promise.resolve();
  return (message) =>
    (queue = queue
      .then(() => answer(message))
      .catch((error: unknown) =>
        post({ type: 'failed', message: error instanceof Error ? error.message : String(error) }),
      ));
}

/** Null for what is no feed, and for a faulty one: the import itself then says what is wrong. */
function feedOf(input: ImportInput, flags: readonly string[]): FeedDescription | null {
  try {
    return describeFeed(input, optionsOf(flags), DAYS_AROUND).feed;
  } catch (error) {
    if (error instanceof ImportError) return null;
    throw error;
  }
}

function shown({ table, flags, options, questions, result, error }: ImportPreview): Preview {
  const draft: FeedDraft | undefined = result?.draft;
  return {
    table,
    flags,
    options,
    questions,
    error,
    result: result && {
      report: result.report,
      summary: result.summary.trim().split(/\n */),
      excerpt: excerptOf(result.output),
      remedies: draft?.remedies ?? [],
      map: mapOf(result.draft),
    },
  };
}

/** The head, the first edges or lines, and the query. */
function excerptOf(text: string): string {
  const body = Math.max(0, text.search(/^(?:line |.* -[->] )/m));
  const query = text.lastIndexOf('\nsolve ');
  const end = query > body ? query : text.length;
  const some = (part: string, most: number): string[] => {
    const lines = part.trimEnd().split('\n', most + 1);
    return part
      ? lines.map((line, index) => (index === most ? '…' : line.replace(new RegExp(`(?<=^.{${LONGEST_LINE}}).+`), '…')))
      : [];
  };
  return [
    ...some(text.slice(0, body), LINES_OF_HEAD),
    ...some(text.slice(body, end), LINES_OF_BODY),
    ...some(text.slice(end), LINES_OF_HEAD),
  ].join('\n');
}
