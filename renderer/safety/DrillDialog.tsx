import type { VNode } from 'preact';
import type { DrillResult } from '../../src/bridge/views';
import { AccountList } from '../accounts/labels';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { BackupChooser } from '../restore/BackupChooser';
import { BackupSteps } from '../restore/BackupSteps';
import { useBackup } from '../restore/use-backup';
import { common } from '../wording/common';
import { safety } from '../wording/safety';
import { useWorkspace } from '../workspace/workspace';

const words = safety.drill;

export function DrillDialog(): VNode {
  const { close } = useWorkspace();
  const backup = useBackup((request) => call('openForDrill', request));
  const review = ({ passed, lacking }: DrillResult, back: VNode): VNode => (
    <Form submit={common.done} pinned others={back} onSubmit={() => Promise.resolve().then(close)}>
      <Notice tone={passed ? 'good' : 'problem'}>
        {passed ? words.passed : words.notPassed(lacking.length)}
      </Notice>
      <AccountList title={words.lacking} accounts={lacking} />
    </Form>
  );
  return (
    <Dialog title={words.title} onClose={close}>
      {backup.chosen === undefined ? (
        <>
          <p>{words.lead}</p>
          <BackupChooser onChosen={backup.choose} />
        </>
      ) : (
        <BackupSteps backup={backup} hint={words.fromMemory} submit={words.run} review={review} />
      )}
    </Dialog>
  );
}
