import { Archive } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { OpenedBackup } from '../../src/bridge/views';
import { Button } from '../controls/Button';
import { Notice, Problem } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { useAction } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { paragraph, t } from '../text';
import { FileReport, needsCredential } from './FileReport';
import { Opening } from './Opening';
import type { Backup } from './use-backup';

function whatOpened({ files: total, unopened, holds }: OpenedBackup): string {
  if (!holds) return t('ui.restore.noneOpened', { total });
  const opened = total - unopened.length;
  return paragraph(
    opened === total ? t('ui.restore.allOpened', { total }) : t('ui.restore.someOpened', { opened, total }),
    t('ui.restore.holds', { opened, ...holds }),
  );
}

interface Props<Opened extends OpenedBackup> {
  backup: Backup<Opened>;
  /** Tries the unlocked vault's key before it asks for anything. */
  withVaultKey?: boolean;
  /** Goes above the field for a credential. */
  hint?: string;
  /** Go below it. */
  fields?: VNode;
  asks?: 'password' | 'either';
  submit?: string;
  summary?: (opened: OpenedBackup) => string;
  /** The end of the screen, once something has opened. */
  review: (opened: Opened, back: VNode) => ComponentChildren;
}

/** From a chosen backup to the account of its files, for every kind of restore, for joining and for the drill. */
export function BackupSteps<Opened extends OpenedBackup>({
  backup,
  withVaultKey,
  hint,
  fields,
  asks = 'either',
  submit = t('ui.open'),
  summary = whatOpened,
  review,
}: Props<Opened>): VNode {
  const { chosen, opened, progress } = backup;
  const [asking, setAsking] = useState(!opened && !withVaultKey);
  const [inVain, setInVain] = useState(false);
  const retry = useAction();
  const ref = useAutoFocus<HTMLDivElement>(asking || retry.busy || opened);
  const tryAgain = (): void =>
    retry.run(async () => {
      const { holds, unopened } = await backup.open();
      setInVain(unopened.length === opened?.unopened.length);
      setAsking(!opened && !holds && unopened.some(needsCredential));
    });
  const tryCredential = async (credential: string): Promise<void> => {
    await backup.open(credential);
    setInVain(false);
    setAsking(false);
  };
  useLayoutEffect(() => {
    if (withVaultKey) tryAgain();
  }, []);

  const goBack = asking && opened && !progress ? () => setAsking(false) : backup.close;
  const back = (
    <Button kind="quiet" onClick={goBack}>
      {progress ? t('ui.cancel') : t('ui.back')}
    </Button>
  );
  const step = (): VNode => {
    if (asking) {
      return (
        <>
          {opened && (
            <p>{t('ui.restore.tryOn', { count: opened.unopened.filter(needsCredential).length })}</p>
          )}
          <Notice tone="info">{hint}</Notice>
          <CredentialForm asks={asks} submit={submit} others={back} onSubmit={tryCredential}>
            {fields}
            <Opening progress={progress} />
          </CredentialForm>
        </>
      );
    }
    const shown = progress ? undefined : opened;
    return (
      <>
        <Opening progress={progress} />
        {shown && (
          <FileReport
            opened={shown}
            summary={summary(shown)}
            onTryAnother={() => setAsking(true)}
            onTryAgain={tryAgain}
          />
        )}
        {shown && inVain && <p role="alert">{t('ui.restore.nothingMore')}</p>}
        <Problem reason={retry.error} />
        {shown?.holds ? review(shown, back) : <div class="actions">{back}</div>}
      </>
    );
  };
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      <p class="chosen-backup">
        <Archive aria-hidden />
        <bdi>{chosen}</bdi>
      </p>
      {step()}
    </div>
  );
}
