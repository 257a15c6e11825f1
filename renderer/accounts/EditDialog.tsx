import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { call, Cancelled, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Checkbox, TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice, Problem } from '../controls/Notice';
import { useLoaded } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { CodeSettings } from './CodeSettings';
import { changesFrom, type Texts } from './edit-changes';

interface Lowering {
  warning: Message;
  confirmed: boolean;
}

export function EditDialog({ account: listed }: { account: AccountView }): VNode {
  const { close } = useWorkspace();
  const { id, type } = listed;
  const opened = useLoaded(() => call('accountToEdit', { id }), [id]);
  const { account = listed, note = '', basis } = opened.value ?? {};
  const [touched, setTouched] = useState<Partial<Texts>>({});
  const [lowering, setLowering] = useState<Lowering>();
  const change = (changes: Partial<Texts>): void => {
    setTouched({ ...touched, ...changes });
    setLowering(undefined);
  };
  const original: Texts = {
    issuer: account.issuer,
    name: account.name,
    groups: account.groups.join(', '),
    note,
    algorithm: account.algorithm,
    digits: String(account.digits),
    period: String(account.period),
    counter: String(account.counter),
  };
  const texts = { ...original, ...touched };
  const save = async (): Promise<void> => {
    const changes = changesFrom(original, touched);
    if (!changes) throw new Refused({ kind: 'ui.codes.notANumber' });
    try {
      await call('editAccount', { id, changes, basis, consent: { lowerCounter: lowering?.confirmed } });
      close();
    } catch (error) {
      if (!(error instanceof Refused && error.code === 'unconfirmed')) throw error;
      setLowering({ warning: error.reason, confirmed: false });
      // Nothing is saved yet, and the question stands in for a message.
      throw new Cancelled();
    }
  };

  return (
    <Dialog title={t('ui.codes.editTitle')} onClose={close}>
      <Form
        submit={t('ui.save')}
        ready={opened.value !== undefined && lowering?.confirmed !== false}
        onSubmit={save}
      >
        <TextField
          label={t('ui.codes.issuer')}
          value={texts.issuer}
          onChange={(issuer) => change({ issuer })}
          first
        />
        <TextField label={t('ui.codes.name')} value={texts.name} onChange={(name) => change({ name })} />
        <TextField
          label={t('ui.codes.groups')}
          hint={t('ui.codes.groupsHint')}
          value={texts.groups}
          onChange={(groups) => change({ groups })}
        />
        <TextField
          label={t('ui.codes.note')}
          look="lines"
          value={texts.note}
          onChange={(text) => change({ note: text })}
        />
        {(type === 'totp' || type === 'hotp') && (
          <details>
            <summary>{t('ui.codes.codeSettings')}</summary>
            <div class="stack">
              <Notice tone="warning">{t('ui.codes.codeSettingsWarning')}</Notice>
              <CodeSettings type={type} value={texts} onChange={change} />
            </div>
          </details>
        )}
        <Problem reason={opened.error} />
        {lowering && (
          <LowerCounter {...lowering} onChange={(confirmed) => setLowering({ ...lowering, confirmed })} />
        )}
      </Form>
    </Dialog>
  );
}

function LowerCounter({
  warning,
  confirmed,
  onChange,
}: Lowering & { onChange: (confirmed: boolean) => void }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    ref.current?.querySelector('input')?.focus();
    ref.current?.scrollIntoView();
  }, []);
  return (
    <div ref={ref} class="stack tight">
      <Problem reason={warning} />
      <Checkbox checked={confirmed} onChange={onChange}>
        {t('ui.codes.lowerCounter')}
      </Checkbox>
    </div>
  );
}
