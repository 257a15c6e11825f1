import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled, Refused } from '../bridge';
import { PasswordField } from '../controls/fields';
import { Form } from '../controls/Form';
import { t } from '../text';

const MIN_LENGTH = 8;
const SCORE_AFTER = 120;
const STRENGTHS = [
  'ui.strength.veryWeak',
  'ui.strength.weak',
  'ui.strength.fair',
  'ui.strength.good',
  'ui.strength.strong',
] as const;

interface Props {
  label?: string;
  submit: string;
  onSubmit: (password: string) => Promise<unknown>;
  others?: ComponentChildren;
}

export function NewPasswordForm({ label = t('ui.newPassword'), submit, onSubmit, others }: Props): VNode {
  const [password, setPassword] = useState('');
  const [repeated, setRepeated] = useState('');
  const fields = useRef<HTMLDivElement>(null);
  const focusOn = (field: 0 | 1): void => {
    const input = fields.current?.querySelectorAll('input')[field];
    input?.focus();
    input?.select();
  };
  const send = async (): Promise<void> => {
    if (Array.from(password.normalize('NFC')).length < MIN_LENGTH) {
      focusOn(0);
      throw new Refused({ kind: 'ui.passwordTooShort', least: MIN_LENGTH });
    }
    if (password.normalize('NFC') !== repeated.normalize('NFC')) {
      focusOn(1);
      // An empty second field is the next step, not a mistake.
      throw repeated === '' ? new Cancelled() : new Refused({ kind: 'ui.passwordsDiffer' });
    }
    await onSubmit(password);
  };
  return (
    <Form submit={submit} ready={password !== ''} onSubmit={send} others={others}>
      <div ref={fields} class="stack">
        <div>
          <PasswordField label={label} value={password} onChange={setPassword} first />
          <StrengthMeter password={password} />
        </div>
        <PasswordField label={t('ui.confirmPassword')} value={repeated} onChange={setRepeated} />
      </div>
    </Form>
  );
}

function StrengthMeter({ password }: { password: string }): VNode {
  const [score, setScore] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => {
      if (password === '') setScore(undefined);
      // The word lists are large, so they load only when a password is being chosen.
      else void import('./password-strength').then(({ strengthOf }) => setScore(strengthOf(password)));
    }, SCORE_AFTER);
    return () => clearTimeout(timer);
  }, [password]);
  return (
    <div class="strength" data-score={score}>
      <span class="bar" />
      <span class="detail" role="status">
        {t(STRENGTHS[score ?? -1] ?? { kind: 'ui.passwordAdvice', least: MIN_LENGTH })}
      </span>
    </div>
  );
}
