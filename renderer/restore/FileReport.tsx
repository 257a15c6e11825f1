import { KeyRound, RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import type { OpenedBackup, Unopened, WhyUnopened } from '../../src/bridge/views';
import { Button } from '../controls/Button';
import { Notice, Warnings } from '../controls/Notice';
import { restore as words } from '../wording/restore';

const CAUSES = Object.keys(words.causes) as WhyUnopened[];

export const needsCredential = ({ why }: Unopened): boolean => why === 'other-keys' || why === 'earlier-keys';
const mayOpenLater = (file: Unopened): boolean =>
  !needsCredential(file) && file.why !== 'newer-version' && file.why !== 'too-large';

interface Props {
  opened: OpenedBackup;
  summary: string;
  onTryAnother: () => void;
  onTryAgain: () => void;
}

/** How many files opened, how many did not and why, and what can be done about them. */
export function FileReport({ opened, summary, onTryAnother, onTryAgain }: Props): VNode {
  const { unopened, warnings } = opened;
  return (
    <>
      <Notice tone={unopened.length === 0 ? 'good' : 'info'}>{summary}</Notice>
      {unopened.length > 0 && (
        <div class="stack tight">
          <p class="caption">{words.didNotOpen(unopened.length)}</p>
          <ul class="card unopened" aria-label={words.didNotOpen(unopened.length)}>
            {CAUSES.map((cause) => (
              <Cause key={cause} cause={cause} files={unopened.filter(({ why }) => why === cause)} />
            ))}
          </ul>
          <div class="actions start">
            {unopened.some(needsCredential) && (
              <Button icon={KeyRound} onClick={onTryAnother}>
                {words.tryAnother}
              </Button>
            )}
            {unopened.some(mayOpenLater) && (
              <Button icon={RefreshCw} onClick={onTryAgain}>
                {words.tryAgain}
              </Button>
            )}
          </div>
        </div>
      )}
      <Warnings texts={warnings} />
    </>
  );
}

function Cause({ cause, files }: { cause: WhyUnopened; files: Unopened[] }): VNode | null {
  if (files.length === 0) return null;
  const { title, advice } = words.causes[cause];
  return (
    <li>
      <p class="strong">{title(files.length)}</p>
      <p class="detail">{advice}</p>
      <details class="file-names">
        <summary>{words.showNames}</summary>
        {files.map(({ name }) => (
          <bdi key={name} class="path">
            {name}
          </bdi>
        ))}
      </details>
    </li>
  );
}
