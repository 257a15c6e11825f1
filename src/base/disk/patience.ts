const PATIENCE = 20_000;

/** A dead network drive ties up one of Node's few file threads for each call, so it gets no second one. */
const unanswered = new Set<string>();

export const unansweredCount = (): number => unanswered.size;

/** The result of `work` on a folder or file, or undefined if that keeps it waiting too long. The work itself goes on. */
export async function withPatience<T>(path: string, work: () => Promise<T>): Promise<T | undefined> {
  if (unanswered.has(path)) return undefined;
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => {
      unanswered.add(path);
      resolve(undefined);
    }, PATIENCE);
  });
  const finished = work().finally(() => {
    clearTimeout(timer);
    unanswered.delete(path);
  });
  return Promise.race([finished, timedOut]);
}
