import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BackupSummary } from '../../src/bridge/views';
import { BackupChooser } from '../shared/BackupChooser';
import { call } from '../shared/bridge';
import { Button } from '../shared/Button';
import { CredentialForm } from '../shared/CredentialForm';
import { Form } from '../shared/Form';
import { Notice, Warnings } from '../shared/Notice';
import { common } from '../wording/common';
import { entry } from '../wording/entry';

interface Props {
  chosenAtFirst?: string | null;
  offerHistory?: boolean;
  back: VNode;
}

/** Choose a backup, open it, see what it holds, and make it the vault. */
export function RestoreSteps({ chosenAtFirst = null, offerHistory, back }: Props): VNode {
  const [chosen, setChosen] = useState(chosenAtFirst);
  const [summary, setSummary] = useState<BackupSummary>();
  const startOver = (): void => {
    setChosen(null);
    setSummary(undefined);
  };
  const chooseAnother = (
    <Button kind="quiet" onClick={startOver}>
      {common.back}
    </Button>
  );

  if (summary) {
    return (
      <Form submit={entry.restoreNow} onSubmit={() => call('adoptBackup')} others={chooseAnother}>
        <Notice tone="good">{entry.backupHolds(summary)}</Notice>
        <Warnings texts={summary.warnings} />
      </Form>
    );
  }
  if (chosen !== null) {
    return (
      <div class="stack">
        <p class="chosen-file">{chosen}</p>
        <CredentialForm
          submit={common.open}
          offerKeyFile
          others={chooseAnother}
          onSubmit={async (credential) => setSummary(await call('openChosenBackup', { credential }))}
        />
      </div>
    );
  }
  return (
    <div class="stack">
      <BackupChooser onChosen={setChosen} offerHistory={offerHistory} />
      <div class="actions">{back}</div>
    </div>
  );
}
