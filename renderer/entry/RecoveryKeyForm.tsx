import { FileText, Printer } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Checkbox } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice, Problem } from '../controls/Notice';
import { KeyText } from '../controls/pictures';
import { useAction } from '../hooks/use-action';
import { region } from '../region';
import { t } from '../text';

const PREFIX = 'AGE-SECRET-KEY-1';

interface Props {
  recoveryKey: string;
  submit: string;
  /** With this, a saved key is vouched for by the button, which says so, instead of by the checkbox. */
  submitOnceSaved?: string;
  onSubmit: () => Promise<unknown>;
  others?: ComponentChildren;
}

/** The one showing of a recovery key. It takes effect only when the user says that it is kept. */
export function RecoveryKeyForm({ recoveryKey, submit, submitOnceSaved, onSubmit, others }: Props): VNode {
  const [kept, setKept] = useState(false);
  const [savedAs, setSavedAs] = useState<string>();
  const saving = useAction();
  const save = (as: 'text' | 'kit'): void =>
    saving.run(async () =>
      setSavedAs((await call('saveRecoveryKey', { as, paperSize: region.paperSize })) ?? savedAs),
    );
  const vouching = savedAs === undefined ? undefined : submitOnceSaved;

  return (
    <Form
      submit={vouching ?? submit}
      ready={kept || vouching !== undefined}
      onSubmit={onSubmit}
      others={others}
    >
      <KeyText prefix={PREFIX} text={recoveryKey.slice(PREFIX.length)} />
      <div class="pair" data-unsaved>
        <Button icon={Printer} first onClick={() => save('kit')}>
          {t('ui.entry.saveKit')}
        </Button>
        <Button icon={FileText} onClick={() => save('text')}>
          {t('ui.entry.saveKeyFile')}
        </Button>
      </div>
      <Problem reason={saving.error} />
      <Notice tone="good">{savedAs && t('ui.entry.keySaved', { name: savedAs })}</Notice>
      {vouching === undefined && (
        <Checkbox checked={kept} onChange={setKept}>
          {t('ui.entry.keyKept')}
        </Checkbox>
      )}
    </Form>
  );
}
