import { Play, Smartphone } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Page } from '../controls/Page';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import type { StepProps } from './use-move';

/** What was confirmed on one phone must not vouch for the next. */
export function SamePhone({ progress, save }: StepProps): VNode {
  const { attempt } = useWorkspace();
  const carryOn = (): void => attempt(save(call('moveOldPhoneCompared', { compared: false })));
  return (
    <Page title="ui.samePhone.title">
      <p>{t('ui.samePhone.lead', { at: progress.startedAt, count: progress.confirmed.length })}</p>
      <div class="card">
        <Choice
          icon={Smartphone}
          title={t('ui.samePhone.another.title')}
          detail={t('ui.samePhone.another.detail')}
          onClick={() => attempt(save(call('moveEnd')))}
        />
        <Choice
          icon={Play}
          title={t('ui.samePhone.same.title')}
          detail={t('ui.samePhone.same.detail')}
          onClick={carryOn}
        />
      </div>
    </Page>
  );
}
