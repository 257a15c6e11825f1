import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BackupSummary } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Form } from '../controls/Form';
import { Notice, Warnings } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { common } from '../wording/common';
import { entry } from '../wording/entry';
import { BackupChooser } from './BackupChooser';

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
