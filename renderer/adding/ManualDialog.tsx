import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { CodeSettings } from '../accounts/CodeSettings';
import { groupDigits, useNow } from '../accounts/use-codes';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { optionsFrom, PasswordField, SelectField, TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { messageOf } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

const KINDS = {
  totp: 'ui.adding.kinds.totp',
  hotp: 'ui.adding.kinds.hotp',
  steam: 'ui.adding.kinds.steam',
  motp: 'ui.adding.kinds.motp',
  yandex: 'ui.adding.kinds.yandex',
} as const;

const BLANK = {
  type: 'totp',
  secret: '',
  algorithm: 'SHA1',
  digits: '6',
  period: '30',
  counter: '0',
  pin: '',
};

export function ManualDialog({ secret = '' }: { secret?: string }): VNode {
  const { close, showAdded } = useWorkspace();
  const [labels, setLabels] = useState({ issuer: '', name: '' });
  const [key, setKey] = useState({ ...BLANK, secret });
  const [result, setResult] = useState<{ code?: string; problem?: Message }>({});
  const change = (changes: Partial<typeof BLANK>): void => setKey({ ...key, ...changes });

  const second = Math.floor(useNow() / 1000);
  useEffect(() => {
    if (key.secret.trim() === '') setResult({});
    else
      call('manualCode', key).then(
        (code) => setResult({ code }),
        (error: unknown) => setResult({ problem: messageOf(error) }),
      );
  }, [key, second]);

  const service = useRef<HTMLDivElement>(null);
  const add = async (): Promise<void> => {
    if (`${labels.issuer}${labels.name}`.trim() === '') {
      service.current?.querySelector('input')?.focus();
      throw new Refused({ kind: 'ui.adding.needsLabel' });
    }
    const id = await call('addManually', { ...key, ...labels });
    if (id === null) throw new Refused({ kind: 'ui.adding.alreadyThere' });
    close();
    showAdded({ id, count: 1, fromPictures: false });
  };

  return (
    <Dialog title={t('ui.adding.manual.title')} onClose={close}>
      <Form
        submit={t('ui.adding.addAccounts', { count: 1 })}
        ready={key.secret.trim() !== '' && result.problem === undefined}
        onSubmit={add}
      >
        {/* A key that came by a paste was typed into no field. */}
        <div ref={service} data-unsaved={(secret !== '' && key.secret !== '') || undefined}>
          <TextField
            label={t('ui.codes.issuer')}
            value={labels.issuer}
            onChange={(issuer) => setLabels({ ...labels, issuer })}
            first
          />
        </div>
        <TextField
          label={t('ui.codes.name')}
          value={labels.name}
          onChange={(name) => setLabels({ ...labels, name })}
        />
        <TextField
          label={t('ui.adding.secret')}
          hint={key.type === 'motp' ? t('ui.adding.hexSecretHint') : t('ui.adding.secretHint')}
          look="code"
          value={key.secret}
          onChange={(typed) => change({ secret: typed })}
        />
        <details>
          <summary>{t('ui.codes.codeSettings')}</summary>
          <div class="stack">
            <SelectField
              label={t('ui.adding.kind')}
              options={optionsFrom<string>(KINDS)}
              value={key.type}
              onChange={(type) => change({ type })}
            />
            <CodeSettings type={key.type} value={key} onChange={change} />
            {(key.type === 'motp' || key.type === 'yandex') && (
              <PasswordField label={t('ui.adding.pin')} value={key.pin} onChange={(pin) => change({ pin })} />
            )}
          </div>
        </details>
        <div class="code-preview">
          <span class="detail" role="status">
            {t(result.problem ?? (result.code ? 'ui.adding.resultingCode' : 'ui.adding.codeAppears'))}
          </span>
          {result.code && <span class="code">{groupDigits(result.code)}</span>}
        </div>
      </Form>
    </Dialog>
  );
}
