import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { call, useEvent } from '../bridge';
import { Notice } from '../controls/Notice';
import { t } from '../text';

/** Names the accounts that only a newer Sparekey can list, so that they do not look lost. */
export function UnknownAccounts(): VNode | null {
  const [note, setNote] = useState<Message | null>(null);
  // It fails only when the app has just locked.
  const load = (): void => void call('unknownAccounts').then(setNote, () => undefined);
  useLayoutEffect(load, []);
  useEvent('accountsChanged', load);
  return (
    note && (
      <div class="unknown-accounts column">
        <Notice tone="info">{t(note)}</Notice>
      </div>
    )
  );
}
