import { KeyRound, RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import type { OpenedBackup, Unopened, WhyUnopened } from '../../src/bridge/views';
import { Button } from '../controls/Button';
import { Notice, Warnings } from '../controls/Notice';
import { t } from '../text';

/** A title and advice for each, in the order in which they are shown: first those that the user can mend here. */
const CAUSES = {
  'other-keys': ['ui.unopened.otherKeys.title', 'ui.unopened.otherKeys.advice'],
  'earlier-keys': ['ui.unopened.earlierKeys.title', 'ui.unopened.earlierKeys.advice'],
  'not-downloaded': ['ui.unopened.notDownloaded.title', 'ui.unopened.notDownloaded.advice'],
  empty: ['ui.unopened.empty.title', 'ui.unopened.empty.advice'],
  damaged: ['ui.unopened.damaged.title', 'ui.unopened.damaged.advice'],
  'too-large': ['ui.unopened.tooLarge.title', 'ui.unopened.tooLarge.advice'],
  unreadable: ['ui.unopened.unreadable.title', 'ui.unopened.unreadable.advice'],
  'newer-version': ['ui.unopened.newerVersion.title', 'ui.unopened.newerVersion.advice'],
  'beyond-this-device': ['ui.unopened.beyondThisDevice.title', 'ui.unopened.beyondThisDevice.advice'],
} as const;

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
          <p class="caption">{t('ui.restore.didNotOpen', { count: unopened.length })}</p>
          <ul class="card unopened" aria-label={t('ui.restore.didNotOpen', { count: unopened.length })}>
            {(Object.keys(CAUSES) as WhyUnopened[]).map((cause) => (
              <Cause key={cause} cause={cause} files={unopened.filter(({ why }) => why === cause)} />
            ))}
          </ul>
          <div class="actions start">
            {unopened.some(needsCredential) && (
              <Button icon={KeyRound} onClick={onTryAnother}>
                {t('ui.restore.tryAnother')}
              </Button>
            )}
            {unopened.some(mayOpenLater) && (
              <Button icon={RefreshCw} onClick={onTryAgain}>
                {t('ui.restore.tryAgain')}
              </Button>
            )}
          </div>
        </div>
      )}
      <Warnings texts={warnings.map((warning) => t(warning))} />
    </>
  );
}

function Cause({ cause, files }: { cause: WhyUnopened; files: Unopened[] }): VNode | null {
  if (files.length === 0) return null;
  const [title, advice] = CAUSES[cause];
  return (
    <li>
      <p class="strong">{t(title, { count: files.length })}</p>
      <p class="detail">{t(advice)}</p>
      <details class="file-names">
        <summary>{t('ui.restore.showNames')}</summary>
        {files.map(({ name }) => (
          <bdi key={name} class="path">
            {name}
          </bdi>
        ))}
      </details>
    </li>
  );
}
