import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Restored } from '../../src/bridge/views';
import { call } from '../bridge';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { Outcome } from '../restore/Outcome';
import { common } from '../wording/common';
import { restore as words } from '../wording/restore';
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
    <EntryPage title={words.finished} compact>
      <Form submit={common.continue} pinned onSubmit={goOn}>
        <Outcome outcome={restored} />
        {restored.setAside && (
          <Notice tone="info">
            {words.setAside} <bdi class="path">{restored.setAside}</bdi>
          </Notice>
        )}
      </Form>
    </EntryPage>
  );
}
