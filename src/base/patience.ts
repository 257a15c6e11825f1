const PATIENCE = 20_000;

export const NOT_ANSWERING = 'It does not answer; check the drive or the network behind it.';

/** A dead network drive ties up one of Node's few file threads for each call, so it gets no second one. */
const unanswered = new Set<string>();

/** The result of `work` in a folder, or undefined if the folder keeps it waiting too long. The work itself goes on. */
export async function withPatience<T>(folder: string, work: () => Promise<T>): Promise<T | undefined> {
  if (unanswered.has(folder)) return undefined;
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => {
      unanswered.add(folder);
      resolve(undefined);
    }, PATIENCE);
  });
  const finished = work().finally(() => {
    clearTimeout(timer);
    unanswered.delete(folder);
  });
  return Promise.race([finished, timedOut]);
}
