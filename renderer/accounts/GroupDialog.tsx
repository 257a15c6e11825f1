import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { groupsOf } from './use-accounts';

export function GroupDialog({ ids, onDone }: { ids: string[]; onDone: () => void }): VNode {
  const { accounts, close, toast } = useWorkspace();
  const [group, setGroup] = useState('');
  const add = async (): Promise<void> => {
    await call('addToGroup', { ids, group });
    close();
    onDone();
    toast({ text: t('ui.codes.grouped', { count: ids.length, group: group.trim() }) });
  };
  return (
    <Dialog title={t('ui.codes.addToGroup')} onClose={close}>
      <Form submit={t('ui.codes.addToGroup')} ready={group.trim() !== ''} onSubmit={add}>
        <TextField
          label={t('ui.codes.group')}
          value={group}
          onChange={setGroup}
          suggestions={groupsOf(accounts)}
          first
        />
      </Form>
    </Dialog>
  );
}
