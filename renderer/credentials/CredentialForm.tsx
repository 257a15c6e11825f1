import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { PasswordField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { common } from '../wording/common';

interface Props {
  label?: string;
  submit: string;
  onSubmit: (credential: string) => Promise<unknown>;
  /** Offers to read the recovery key from its file, the kit, or a photo of the kit. */
  offerKeyFile?: boolean;
  others?: ComponentChildren;
}

/** Asks for an existing password or recovery key. */
export function CredentialForm({
  label = common.credential,
  submit,
  onSubmit,
  offerKeyFile,
  others,
}: Props): VNode {
  const [credential, setCredential] = useState('');
  const reading = useAction();
  const readKey = (): void =>
    reading.run(async () => setCredential((await call('readRecoveryKey')) ?? credential));
  return (
    <Form submit={submit} ready={credential !== ''} onSubmit={() => onSubmit(credential)} others={others}>
      <PasswordField label={label} value={credential} onChange={setCredential} credential first />
      {offerKeyFile && (
        <div class="beneath">
          <Button kind="quiet" busy={reading.busy} onClick={readKey}>
            {common.readKeyFile}
          </Button>
        </div>
      )}
      <Notice tone="problem">{reading.error}</Notice>
    </Form>
  );
}
