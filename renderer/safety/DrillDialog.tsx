import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import { AccountList } from '../accounts/labels';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice, Warnings } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { BackupChooser } from '../entry/BackupChooser';
import { common } from '../wording/common';
import { entry } from '../wording/entry';
import { safety } from '../wording/safety';
import { useWorkspace } from '../workspace/workspace';

const words = safety.drill;

export function DrillDialog(): VNode {
  const { close } = useWorkspace();
  const [chosen, setChosen] = useState<string>();
  const [result, setResult] = useState<Reply<'drill'>>();
  return (
    <Dialog title={words.title} onClose={close}>
      {chosen === undefined && (
        <>
          <p>{words.lead}</p>
          <BackupChooser onChosen={setChosen} />
        </>
      )}
      {chosen !== undefined && !result && (
        <>
          <p class="chosen-file">{chosen}</p>
          <p>{words.fromMemory}</p>
          <CredentialForm
            submit={words.run}
            offerKeyFile
            onSubmit={async (credential) => setResult(await call('drill', { credential }))}
          />
        </>
      )}
      {result && (
        <Form submit={common.done} onSubmit={() => Promise.resolve().then(close)}>
          <Notice tone="good">
            {entry.backupHolds(result)} {result.lacking.length === 0 && words.complete}
          </Notice>
          <Warnings texts={result.warnings} />
          <AccountList title={words.lacking} accounts={result.lacking} />
        </Form>
      )}
    </Dialog>
  );
}
