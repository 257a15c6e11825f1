import { t } from '../../src/messages/english';

function worded(finding) {
  if (Array.isArray(finding)) return finding.map(worded);
  const texts = ['title', 'detail', 'advice']
    .filter((key) => finding[key])
    .map((key) => [key, t(finding[key])]);
  return { ...finding, ...Object.fromEntries(texts) };
}

/** A check of the doctor, with its findings as a user reads them. */
export const inEnglish =
  (check) =>
  (...facts) => {
    const found = check(...facts);
    return found instanceof Promise ? found.then(worded) : worded(found);
  };
