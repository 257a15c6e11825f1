import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { codes as words } from '../wording/codes';
import { useWorkspace } from '../workspace/workspace';
import { groupsOf } from './use-accounts';

export function GroupDialog({ ids, onDone }: { ids: string[]; onDone: () => void }): VNode {
  const { accounts, close, toast } = useWorkspace();
  const [group, setGroup] = useState('');
  const add = async (): Promise<void> => {
    await call('addToGroup', { ids, group });
    close();
    onDone();
    toast({ text: words.grouped(ids.length, group.trim()) });
  };
  return (
    <Dialog title={words.addToGroup} onClose={close}>
      <Form submit={words.addToGroup} ready={group.trim() !== ''} onSubmit={add}>
        <TextField
          label={words.group}
          value={group}
          onChange={setGroup}
          suggestions={groupsOf(accounts)}
          first
        />
      </Form>
    </Dialog>
  );
}
