const ALLOCATION_FAILURE = /allocation failed|invalid (typed )?array (buffer )?length|maximum size|out of memory/i;

/** Whether an array could not be made, or HiGHS gave up, which it does when its own memory cannot grow. */
export function isOutOfMemory(error: unknown): boolean {
  if (error instanceof RangeError) return ALLOCATION_FAILURE.test(error.message);
  return error instanceof Error && error.name === 'RuntimeError';
}
