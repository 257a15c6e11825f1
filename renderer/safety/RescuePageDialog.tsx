import { Save } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Checkbox } from '../controls/fields';
import { Notice, Problem } from '../controls/Notice';
import { KeyText } from '../controls/pictures';
import { useAction, useLoaded } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

export function RescuePageDialog(): VNode {
  const { safety: report, close } = useWorkspace();
  const { value: page, error } = useLoaded(() => call('rescuePage'), []);
  const [savedAs, setSavedAs] = useState<string | null>(null);
  const action = useAction();
  const folders = report?.destinations.filter(({ kind }) => kind === 'folder') ?? [];
  const save = (event: Event): void => {
    event.preventDefault();
    action.run(async () => setSavedAs(await call('saveRescuePage')));
  };
  return (
    <Dialog title={t('ui.rescuePage.title')} onClose={close}>
      <p>{t('ui.rescuePage.lead')}</p>
      <Notice tone="warning">{t('ui.rescuePage.risk')}</Notice>
      {folders.length > 0 && (
        <div class="card-list" role="group" aria-label={t('ui.rescuePage.beside')}>
          <p class="caption">{t('ui.rescuePage.beside')}</p>
          <ul class="card">
            {folders.map(({ path, rescuePage }) => (
              <li key={path} class="line">
                <Checkbox
                  checked={rescuePage}
                  onChange={(wanted) => action.run(() => call('keepRescuePage', { path, wanted }))}
                >
                  <bdi class="path">{path}</bdi>
                </Checkbox>
              </li>
            ))}
          </ul>
        </div>
      )}
      {page && (
        <div class="card-list">
          <p class="caption">{t('ui.rescuePage.checksum', { name: page.name })}</p>
          <KeyText text={page.sha256} />
          <p class="detail">{t('ui.rescuePage.noteIt')}</p>
        </div>
      )}
      <Problem reason={error ?? action.error} />
      <Notice tone="good">{savedAs && t('ui.rescuePage.saved', { name: savedAs })}</Notice>
      <form class="actions" onSubmit={save}>
        <Button kind="primary" icon={Save}>
          {t('ui.rescuePage.save')}
        </Button>
      </form>
    </Dialog>
  );
}
