import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls/Button';
import { Focused } from '../controls/Focused';
import { Notice } from '../controls/Notice';
import { PasswordGate } from '../credentials/PasswordGate';
import { ExportForm } from '../exporting/ExportForm';
import { call } from '../bridge';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { QrPages } from './QrPages';
import { showsQrCodes, type StepProps } from './use-move';

export function TransferStep(props: StepProps): VNode {
  const { progress, save } = props;
  const { attempt } = useWorkspace();
  // The password holds for a quarter of an hour, and 200 codes take longer.
  const [expiries, setExpiries] = useState(0);
  const toAccounts = (): void => attempt(save(call('moveDraft', { target: progress.target })));
  return (
    <div class="page move-transfer">
      <div class="column stack">
        <h1>{t('ui.move.titles.transfer')}</h1>
        {showsQrCodes(progress) ? (
          <PasswordGate
            key={expiries}
            reason={t('ui.move.qrReason', { page: progress.page + 1, pages: progress.pages.length })}
          >
            <QrPages {...props} onBack={toAccounts} onExpired={() => setExpiries(expiries + 1)} />
          </PasswordGate>
        ) : (
          <SaveFile {...props} />
        )}
        <div class="actions start move-back">
          <Button kind="quiet" onClick={toAccounts}>
            {t('ui.back')}
          </Button>
        </div>
      </div>
    </div>
  );
}

function SaveFile({ progress: { app, chosen, delivered }, goTo }: StepProps): VNode {
  const [savedEarlier, setSavedEarlier] = useState(delivered);
  const next = (
    <>
      <Notice tone="info">{t(app.steps)}</Notice>
      <div class="actions">
        {savedEarlier && <Button onClick={() => setSavedEarlier(false)}>{t('ui.move.saveAgain')}</Button>}
        <Focused>
          <Button kind="primary" onClick={() => goTo({ step: 'check' })}>
            {t('ui.move.goToCheck')}
          </Button>
        </Focused>
      </div>
    </>
  );
  return savedEarlier ? (
    next
  ) : (
    <PasswordGate reason={t('ui.exporting.exportReason')}>
      <ExportForm
        app={app}
        ids={chosen}
        keepOrder
        onSaved={() => goTo({ delivered: true })}
        afterwards={next}
      />
    </PasswordGate>
  );
}
