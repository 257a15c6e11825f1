import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Request } from '../../src/bridge/contract';
import type { AccountView } from '../../src/bridge/views';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { useLoaded } from '../hooks/use-action';
import { codes as words } from '../wording/codes';
import { common } from '../wording/common';
import { useWorkspace } from '../workspace/workspace';
import { CodeSettings } from './CodeSettings';

type Texts = Record<
  'issuer' | 'name' | 'groups' | 'note' | 'algorithm' | 'digits' | 'period' | 'counter',
  string
>;

function wholeNumber(text: string): number {
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw new Refused(words.notANumber);
}

/** Only what the user touched is sent, so nothing else can be altered on its way through a text field. */
function changesFrom({
  groups,
  digits,
  period,
  counter,
  ...texts
}: Partial<Texts>): Request<'editAccount'>['changes'] {
  return {
    ...texts,
    ...(groups !== undefined && { groups: groups.split(',') }),
    ...(digits !== undefined && { digits: wholeNumber(digits) }),
    ...(period !== undefined && { period: wholeNumber(period) }),
    ...(counter !== undefined && { counter: wholeNumber(counter) }),
  };
}

export function EditDialog({ account }: { account: AccountView }): VNode {
  const { close } = useWorkspace();
  const { id, type } = account;
  const note = useLoaded(() => call('note', { id }), [id]);
  const [touched, setTouched] = useState<Partial<Texts>>({});
  const change = (changes: Partial<Texts>): void => setTouched({ ...touched, ...changes });
  const texts: Texts = {
    issuer: account.issuer,
    name: account.name,
    groups: account.groups.join(', '),
    note: note.value ?? '',
    algorithm: account.algorithm,
    digits: String(account.digits),
    period: String(account.period),
    counter: String(account.counter),
    ...touched,
  };
  const save = async (): Promise<void> => {
    await call('editAccount', { id, changes: changesFrom(touched) });
    close();
  };

  return (
    <Dialog title={words.editTitle} onClose={close}>
      <Form submit={common.save} ready={note.value !== undefined} onSubmit={save}>
        <TextField
          label={words.issuer}
          value={texts.issuer}
          onChange={(issuer) => change({ issuer })}
          first
        />
        <TextField label={words.name} value={texts.name} onChange={(name) => change({ name })} />
        <TextField
          label={words.groups}
          hint={words.groupsHint}
          value={texts.groups}
          onChange={(groups) => change({ groups })}
        />
        <TextField
          label={words.note}
          look="lines"
          value={texts.note}
          onChange={(text) => change({ note: text })}
        />
        {(type === 'totp' || type === 'hotp') && (
          <details>
            <summary>{words.codeSettings}</summary>
            <div class="stack">
              <Notice tone="warning">{words.codeSettingsWarning}</Notice>
              <CodeSettings type={type} value={texts} onChange={change} />
            </div>
          </details>
        )}
        <Notice tone="problem">{note.error}</Notice>
      </Form>
    </Dialog>
  );
}
