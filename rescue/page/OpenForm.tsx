import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from '../../renderer/controls/Button';
import { PasswordField } from '../../renderer/controls/fields';
import { Notice, Problem } from '../../renderer/controls/Notice';
import { keyAdvice } from '../../renderer/credentials/key-advice';
import { useWindowEvent } from '../../renderer/hooks/use-window-event';
import { openingFile } from '../../renderer/restore/opening-file';
import { t } from '../../renderer/text';
import { asRefusal } from '../../src/base/refusal';
import { shortList, type Message } from '../../src/messages/message';
import type { Attempt } from '../calls';
import { sortChosenFiles } from './chosen-files';
import type { Opener } from './opener';

interface Props {
  opener: Opener;
  attempt: Attempt | undefined;
  onAttempt: (attempt: Attempt) => void;
}

/** Once something has opened, it shows what has not, and asks only if another password might open that. */
export function OpenForm({ opener, attempt, onAttempt }: Props): VNode | null {
  const form = useRef<HTMLFormElement>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const [credential, setCredential] = useState('');
  const [others, setOthers] = useState<string[]>([]);
  const [progress, setProgress] = useState<Message>();
  const found = attempt?.found;
  const field = (): HTMLInputElement | null | undefined => form.current?.querySelector('[data-credential]');

  useLayoutEffect(() => chooser.current?.focus(), []);
  useWindowEvent('dragover', (event) => event.preventDefault());
  useWindowEvent('drop', (event) => {
    event.preventDefault();
    if (!chooser.current || progress || !event.dataTransfer?.files.length) return;
    chooser.current.files = event.dataTransfer.files;
    chooser.current.dispatchEvent(new Event('change', { bubbles: true }));
  });

  async function tryCredential(): Promise<Attempt> {
    const refused = (problem: Message): Attempt => ({
      found,
      problem,
      warnings: found ? attempt.warnings : [],
    });
    if (!found) {
      const chosen = await sortChosenFiles(Array.from(chooser.current?.files ?? []));
      opener.files = chosen.backups;
      setOthers(chosen.others);
    }
    if (opener.files.size === 0) return refused({ kind: 'rescue.noFiles' });
    if (credential === '') return refused({ kind: 'rescue.noCredential' });
    opener.onProgress = (done, total) => setProgress(openingFile(done, total));
    return opener
      .call('open', [...opener.files.keys()], credential)
      .catch((error: unknown) => refused(asRefusal(error).reason));
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (progress) return;
    setProgress(openingFile(0, 1));
    void tryCredential().then((outcome) => {
      setProgress(undefined);
      // A mistyped key is corrected, and a wrong password typed again from the start.
      if (!outcome.problem) setCredential('');
      else if (!outcome.keyCheck) field()?.select();
      onAttempt(outcome);
    });
  }

  const warnings = [
    ...(attempt?.warnings ?? []).map((warning) => t(warning)),
    ...(others.length > 0
      ? [t('rescue.notBackups', { count: others.length, names: shortList(others) })]
      : []),
  ];
  const report = (
    <Notice tone="warning">
      {warnings.length > 0 && warnings.map((text, place) => <p key={place}>{text}</p>)}
    </Notice>
  );
  if (found && !found.hasLockedFiles) return report;
  const keyCheck = attempt?.keyCheck;
  return (
    <form ref={form} class="card padded stack" onSubmit={submit} autocomplete="off" noValidate>
      {found ? (
        report
      ) : (
        <div class="field">
          <label for="files">{t('rescue.files')}</label>
          <input
            ref={chooser}
            id="files"
            type="file"
            multiple
            disabled={progress !== undefined}
            aria-describedby="files-hint"
            onChange={() => field()?.focus()}
          />
          <p id="files-hint" class="detail">
            {t('rescue.filesHint')}
          </p>
        </div>
      )}
      <PasswordField
        credential
        label={found ? t('rescue.anotherCredential') : t('rescue.credential')}
        value={credential}
        onChange={setCredential}
      />
      <Problem
        reason={!progress && (keyCheck?.state === 'mistyped' ? keyAdvice(keyCheck) : attempt?.problem)}
      />
      {!found && !progress && report}
      <div class="line plain">
        <p class="grow detail" role="status">
          {progress && t(progress)}
        </p>
        <Button kind="primary" busy={progress !== undefined}>
          {t('rescue.open')}
        </Button>
      </div>
    </form>
  );
}
