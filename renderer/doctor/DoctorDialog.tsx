import { Check, CircleAlert, CircleCheck, CircleMinus, Copy, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DoctorReport } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Problem } from '../controls/Notice';
import { useAction, useLoaded } from '../hooks/use-action';
import { t } from '../text';

/** In the order in which they are listed. */
const LOOKS = {
  failed: { icon: CircleAlert, tone: 'problem', label: 'ui.doctor.statuses.failed' },
  warning: { icon: TriangleAlert, tone: 'warning', label: 'ui.doctor.statuses.warning' },
  ok: { icon: CircleCheck, tone: 'good', label: 'ui.doctor.statuses.ok' },
  skipped: { icon: CircleMinus, tone: '', label: 'ui.doctor.statuses.skipped' },
} as const;

export function DoctorDialog({ onClose }: { onClose: () => void }): VNode {
  const [run, setRun] = useState(0);
  const [copiedRun, setCopiedRun] = useState<number>();
  const { value: report, error } = useLoaded(() => call('runDoctor'), [run]);
  const copying = useAction();
  const copy = (): void => copying.run(() => call('copyDoctorReport').then(() => setCopiedRun(run)));
  const [busy, copied] = [!report && !error, copiedRun === run];
  const count = (wanted: string): number =>
    report?.checks.filter(({ status }) => status === wanted).length ?? 0;

  return (
    <Dialog title={t('ui.doctor.title')} onClose={onClose}>
      <div>
        <p class="strong" role="status">
          {busy && t('ui.doctor.running')}
          {report && t('ui.doctor.summary', { failures: count('failed'), warnings: count('warning') })}
        </p>
        <p class="detail">{t('ui.doctor.shareable')}</p>
      </div>
      <Problem reason={error ?? copying.error} />
      {report && <CheckList checks={report.checks} />}
      <div class="actions pinned" aria-live="polite">
        <Button busy={busy} onClick={() => setRun(run + 1)}>
          {t('ui.doctor.again')}
        </Button>
        <Button kind="primary" icon={copied ? Check : Copy} disabled={!report} onClick={copy}>
          {copied ? t('ui.doctor.copied') : t('ui.doctor.copy')}
        </Button>
      </div>
    </Dialog>
  );
}

function CheckList({ checks }: Pick<DoctorReport, 'checks'>): VNode {
  const worstFirst = Object.keys(LOOKS).flatMap((wanted) => checks.filter(({ status }) => status === wanted));
  return (
    <ul class="card">
      {worstFirst.map(({ id, title, status, detail, advice }) => {
        const { icon: Icon, tone, label } = LOOKS[status];
        return (
          <li key={id} class="line doctor-check">
            <Icon class={`state ${tone}`} role="img" aria-label={t(label)} />
            <div class="grow">
              <h3>{t(title)}</h3>
              <p class="detail">{t(detail)}</p>
              {advice && <p class="advice">{t(advice)}</p>}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
