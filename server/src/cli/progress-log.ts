import type { Result } from '../solvers/contract';
import { showStatus } from './terminal';

/** For `--verbose`: a line on standard error whenever the value or the bound of one run moves. */
export function progressLog(): (result: Result) => void {
  let last: Pick<Result, 'value' | 'lowerBound'> = { value: null, lowerBound: 0 };
  return (result) => {
    const { value, lowerBound, elapsedMs, algorithm, foundBy = algorithm, provedBy = algorithm } = result;
    const news = [
      ...(value === last.value ? [] : [`journey by ${foundBy}`]),
      ...(lowerBound === last.lowerBound ? [] : [`bound by ${provedBy}`]),
    ];
    last = result;
    if (news.length === 0) return;
    showStatus('');
    const time = (elapsedMs / 1000).toFixed(2).padStart(7);
    process.stderr.write(`${time} s  value ${value ?? '-'}  bound ${lowerBound ?? 'none'}  ${news.join(', ')}\n`);
  };
}
