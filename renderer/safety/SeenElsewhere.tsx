import type { VNode } from 'preact';
import type { SafetyReport } from '../../src/bridge/views';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

/** The folders whose newest backup the user could find away from this computer, where that would help. */
export function confirmable(report: SafetyReport): { path: string; name: string }[] {
  if (report.onThisDiskOnly + report.onAgedProofOnly === 0) return [];
  return report.destinations.flatMap(({ kind, path, state, sameDisk, newest }) =>
    kind === 'folder' && sameDisk && state === 'current' && newest !== null ? [{ path, name: newest }] : [],
  );
}

/** Sparekey cannot tell whether a service has carried a folder off this disk, but the user can look. */
export function SeenElsewhereDialog({ path, name }: { path: string; name: string }): VNode {
  const { close, finish } = useWorkspace();
  return (
    <Dialog title={t('ui.seenElsewhere.title')} onClose={close}>
      <Form
        submit={t('ui.seenElsewhere.confirm')}
        onSubmit={() =>
          call('confirmSeenElsewhere', { path, name }).then(() => finish(t('ui.seenElsewhere.done')))
        }
      >
        <p>{t('ui.seenElsewhere.lead')}</p>
        <p class="chosen-file">{name}</p>
        <p class="detail">{t('ui.seenElsewhere.limit')}</p>
      </Form>
    </Dialog>
  );
}
