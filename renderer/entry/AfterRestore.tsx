import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Restored } from '../../src/bridge/views';
import { call } from '../bridge';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { Outcome } from '../restore/Outcome';
import { rich, t } from '../text';
import { EntryPage } from './EntryPage';
import { OfferFolder } from './OfferFolder';

/** What came back, and then the offer of a backup folder if there is none. */
export function AfterRestore({ restored, offerFolder }: { restored: Restored; offerFolder: boolean }): VNode {
  const [seen, setSeen] = useState(false);
  if (seen) return <OfferFolder restoredFrom={restored.folder} />;
  const goOn = async (): Promise<void> => {
    if (offerFolder) setSeen(true);
    else await call('finishWelcome');
  };
  return (
    <EntryPage title="ui.restore.finished" compact>
      <Form submit={t('ui.continue')} pinned onSubmit={goOn}>
        <Outcome outcome={restored} />
        {restored.setAside && (
          <Notice tone="info">
            {rich(
              'ui.restore.setAside',
              { file: (path) => <bdi class="path">{path}</bdi> },
              { path: restored.setAside },
            )}
          </Notice>
        )}
      </Form>
    </EntryPage>
  );
}
