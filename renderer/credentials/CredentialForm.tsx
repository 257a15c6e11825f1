import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { PasswordField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Problem } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { t } from '../text';
import { RecoveryKeyField } from './RecoveryKeyField';

interface Props {
  /** `either` starts with the password, and has a switch. Both fields take both kinds. */
  asks?: 'password' | 'key' | 'either';
  /** Of the password field. */
  label?: string;
  hint?: string;
  submit: string;
  onSubmit: (credential: string) => Promise<unknown>;
  /** For Enter in the empty password field. */
  onEmptyEnter?: () => void;
  others?: ComponentChildren;
  children?: ComponentChildren;
}

/** Asks for an existing password or recovery key. */
export function CredentialForm({
  asks = 'password',
  label = t('ui.password'),
  hint,
  submit,
  onSubmit,
  onEmptyEnter,
  others,
  children,
}: Props): VNode {
  const [kind, setKind] = useState<'password' | 'key'>(asks === 'key' ? 'key' : 'password');
  // Apart, so that switching never unmasks a password.
  const [password, setPassword] = useState('');
  const [key, setKey] = useState('');
  const credential = kind === 'key' ? key : password;
  const reading = useAction();
  const readKey = (): void => reading.run(async () => setKey((await call('readRecoveryKey')) ?? key));
  const onKeyDown = ({ key: pressed, repeat, target }: KeyboardEvent): void => {
    if (pressed === 'Enter' && !repeat && target instanceof HTMLInputElement && target.value === '')
      onEmptyEnter?.();
  };
  return (
    <Form
      key={kind}
      submit={submit}
      ready={credential !== ''}
      onSubmit={() => onSubmit(credential)}
      others={others}
    >
      {kind === 'key' ? (
        <RecoveryKeyField value={key} onChange={setKey} />
      ) : (
        <div onKeyDown={onKeyDown}>
          <PasswordField label={label} hint={hint} value={password} onChange={setPassword} credential first />
        </div>
      )}
      {asks !== 'password' && (
        <div class="beneath">
          {kind === 'key' && (
            <Button kind="quiet" busy={reading.busy} onClick={readKey}>
              {t('ui.recoveryKey.readFile')}
            </Button>
          )}
          {asks === 'either' && (
            <Button kind="quiet" onClick={() => setKind(kind === 'key' ? 'password' : 'key')}>
              {kind === 'key' ? t('ui.recoveryKey.usePassword') : t('ui.recoveryKey.useKey')}
            </Button>
          )}
        </div>
      )}
      <Problem reason={kind === 'key' && reading.error} />
      {children}
    </Form>
  );
}
