import { CircleCheck, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { KeyCheck } from '../../src/bridge/views';
import { call } from '../bridge';
import { t } from '../text';
import { keyAdvice } from './key-advice';

const NOTHING_TYPED: KeyCheck = { state: 'incomplete', groups: [], suspects: [] };

/** The last answer stays until the next, so that nothing flickers or is announced again at each keystroke. */
function useKeyCheck(typed: string): KeyCheck {
  const [check, setCheck] = useState(NOTHING_TYPED);
  useEffect(() => {
    let wanted = true;
    void call('checkRecoveryKey', { typed })
      .catch(() => NOTHING_TYPED)
      .then((answer) => wanted && setCheck(answer));
    return () => void (wanted = false);
  }, [typed]);
  return check;
}

function submitOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
  if (event.key !== 'Enter' || event.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

/** Unmasked, since a key is copied from paper and a mistake must be seen. */
export function RecoveryKeyField({
  value,
  onChange,
}: {
  value: string;
  onChange: (key: string) => void;
}): VNode {
  const id = useId();
  const check = useKeyCheck(value);
  const { state, groups, suspects } = check;
  return (
    <div class="field">
      <label for={id}>{t('ui.recoveryKey')}</label>
      <textarea
        id={id}
        class="key-field"
        rows={3}
        dir="ltr"
        autocomplete="off"
        spellcheck={false}
        placeholder={t('ui.recoveryKey.placeholder')}
        aria-describedby={`${id}-check`}
        aria-invalid={state === 'mistyped'}
        data-first
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
        onKeyDown={submitOnEnter}
      />
      <p id={`${id}-check`} class={`key-check ${state}`} role="status">
        {state === 'valid' && <CircleCheck aria-hidden />}
        {state === 'mistyped' && <TriangleAlert aria-hidden />}
        {t(keyAdvice(check))}
      </p>
      {state === 'mistyped' && (
        <p class="key-groups" aria-hidden>
          {groups.map((group, index) =>
            suspects.includes(index) ? <mark key={index}>{group}</mark> : <span key={index}>{group}</span>,
          )}
        </p>
      )}
    </div>
  );
}
