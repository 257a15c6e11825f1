import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import type { AppName, AppView } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button, Choice } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Focused } from '../controls/Focused';
import { Notice, Problem } from '../controls/Notice';
import { PasswordGate } from '../credentials/PasswordGate';
import { useAction } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { AppChoices, ROUTES } from './AppChoices';
import { ExportForm } from './ExportForm';
import { ExportReview } from './ExportReview';

const SAVED_ROUTES = {
  ...ROUTES,
  google: 'ui.exporting.routes.googlePictures',
  qr: 'ui.exporting.routes.qrPictures',
} as const;

type Step =
  | { at: 'choice'; app?: undefined }
  | ({ at: 'review' } & Reply<'reviewExport'>)
  | { at: 'saving'; app: AppView | 'paper' };

export function ExportDialog({ ids, onPaper }: { ids: string[]; onPaper?: boolean }): VNode {
  const { close } = useWorkspace();
  const action = useAction();
  const [step, setStep] = useState<Step>(onPaper ? { at: 'saving', app: 'paper' } : { at: 'choice' });
  const choose = (app: AppName): void =>
    action.run(async () => {
      const review = await call('reviewExport', { app, ids });
      const hasRemarks = Object.keys({ ...review.leftOut, ...review.cautions }).length > 0;
      setStep(hasRemarks ? { at: 'review', ...review } : { at: 'saving', app: review.app });
    });
  const title =
    step.app === 'paper'
      ? t('ui.exporting.paper.title')
      : t(step.app?.title ?? { kind: 'ui.exporting.title', count: ids.length });

  return (
    <Dialog title={title} onClose={close}>
      {step.at === 'choice' && (
        <>
          <p>{t('ui.exporting.whichApp')}</p>
          <Problem reason={action.error} />
          <AppChoices ids={ids} routes={SAVED_ROUTES} onChoose={choose}>
            <Choice
              title={t('ui.exporting.paper.title')}
              detail={t('ui.exporting.paper.detail')}
              onClick={() => setStep({ at: 'saving', app: 'paper' })}
            />
          </AppChoices>
        </>
      )}
      {step.at === 'review' && (
        <ExportReview
          review={step}
          count={ids.length}
          onBack={() => setStep({ at: 'choice' })}
          onContinue={() => setStep({ at: 'saving', app: step.app })}
        />
      )}
      {step.at === 'saving' && (
        <PasswordGate reason={t('ui.exporting.exportReason')}>
          <ExportForm app={step.app} ids={ids} afterwards={<Afterwards app={step.app} />} />
        </PasswordGate>
      )}
    </Dialog>
  );
}

function Afterwards({ app }: { app: AppView | 'paper' }): VNode {
  const { close } = useWorkspace();
  return (
    <>
      <Notice tone="info">{app !== 'paper' && t(app.steps)}</Notice>
      <div class="actions pinned">
        <Focused>
          <Button kind="primary" onClick={close}>
            {t('ui.done')}
          </Button>
        </Focused>
      </div>
    </>
  );
}
