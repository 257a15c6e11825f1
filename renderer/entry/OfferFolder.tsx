import { FolderCheck, FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import { call, Refused } from '../bridge';
import { Button, Choice } from '../controls/Button';
import { Form } from '../controls/Form';
import { Problem } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { t } from '../text';
import { EntryPage } from './EntryPage';

async function addFolder(how: 'addBackupFolder' | 'addRestoredFolder'): Promise<void> {
  const added = (await call(how))?.destinations.at(-1);
  if (added?.problem) {
    await call('forgetDestination', { path: added.path });
    throw new Refused(added.problem);
  }
  if (added) await call('finishWelcome');
}

export function OfferFolder({ restoredFrom }: { restoredFrom?: string | null }): VNode {
  const action = useAction();
  const later = (
    <Button kind="quiet" onClick={() => void call('finishWelcome')}>
      {t('ui.entry.later')}
    </Button>
  );
  return (
    <EntryPage title="ui.entry.offerFolder" lead={t('ui.entry.offerFolderLead')}>
      {restoredFrom ? (
        <div class="stack">
          <div class="card">
            <Choice
              icon={FolderCheck}
              title={t('ui.entry.restoredFolder')}
              detail={restoredFrom}
              first
              onClick={() => action.run(() => addFolder('addRestoredFolder'))}
            />
            <Choice
              icon={FolderOpen}
              title={t('ui.entry.anotherFolder')}
              onClick={() => action.run(() => addFolder('addBackupFolder'))}
            />
          </div>
          <Problem reason={action.error} />
          <div class="actions">{later}</div>
        </div>
      ) : (
        <Form
          submit={t('ui.entry.chooseFolder')}
          onSubmit={() => addFolder('addBackupFolder')}
          others={later}
        >
          <p class="detail centred">{t('ui.entry.cloudCaveat')}</p>
        </Form>
      )}
    </EntryPage>
  );
}
