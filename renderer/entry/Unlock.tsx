import { LockOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { call, Refused, useEvent } from '../bridge';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { DoctorButton } from '../doctor/open-doctor';
import { useAction } from '../hooks/use-action';
import { RestoreScreen } from '../restore/RestoreScreen';
import { paragraph, t } from '../text';
import { EntryPage } from './EntryPage';

export function Unlock({ withoutTyping }: { withoutTyping: boolean }): VNode {
  const [forgot, setForgot] = useState(false);
  const [restoring, setRestoring] = useState(false);
  useEvent('forgotPassword', () => {
    setForgot(true);
    setRestoring(false);
  });
  if (restoring) {
    const back = (
      <Button kind="quiet" onClick={() => setRestoring(false)}>
        {t('ui.back')}
      </Button>
    );
    const lead = paragraph(
      t('ui.entry.restoreInsteadLead'),
      withoutTyping && t('ui.keyring.beforeRestoring'),
    );
    return <RestoreScreen lead={lead} back={back} />;
  }
  return (
    <EntryPage title="ui.entry.locked" lead={forgot ? t('ui.entry.useRecoveryKey') : undefined}>
      <WaysIn
        key={forgot}
        forgot={forgot}
        withoutTyping={withoutTyping}
        onSwitch={() => setForgot(!forgot)}
      />
      {forgot && (
        <Button kind="quiet" onClick={() => setRestoring(true)}>
          {t('ui.entry.restoreInstead')}
        </Button>
      )}
      <DoctorButton />
    </EntryPage>
  );
}

interface WaysInProps {
  forgot: boolean;
  withoutTyping: boolean;
  onSwitch: () => void;
}

/** The keyring is asked apart from the form, so that the password works while it keeps Sparekey waiting. */
function WaysIn({ forgot, withoutTyping, onSwitch }: WaysInProps): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const asking = useAction();
  const askKeyring = (): void => {
    ref.current?.querySelector<HTMLElement>('input, textarea')?.focus();
    asking.run(async () => {
      const { message } = await call(forgot ? 'unlockWithoutCredentials' : 'unlockWithoutTyping');
      if (message) throw new Refused(message);
    });
  };
  const oneKeyAway = withoutTyping && !forgot;
  return (
    <div ref={ref} class="stack loose">
      {asking.error && (
        <div role="alert">
          <Notice tone="info">{t(asking.error)}</Notice>
        </div>
      )}
      <CredentialForm
        asks={forgot ? 'key' : 'password'}
        hint={oneKeyAway && !asking.error ? t('ui.keyring.enterHint') : undefined}
        submit={t('ui.entry.unlock')}
        onSubmit={(credential) => call('unlock', { credential })}
        onEmptyEnter={oneKeyAway ? askKeyring : undefined}
        others={
          <Button kind="quiet" onClick={onSwitch}>
            {forgot ? t('ui.recoveryKey.usePassword') : t('ui.entry.forgot')}
          </Button>
        }
      />
      {withoutTyping && (
        <Button icon={LockOpen} busy={asking.busy} onClick={askKeyring}>
          {forgot ? t('ui.keyring.withoutEither') : t('ui.keyring.title')}
        </Button>
      )}
    </div>
  );
}
