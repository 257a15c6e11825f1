import { useLayoutEffect, useState } from 'preact/hooks';
import type { Waiting } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { call, useEvent } from '../bridge';
import { t } from '../text';

/** What the main window has to say to someone who never looks at it, the most fleeting first. */
export function useAttention(notices: readonly Message[], wanted: boolean): string[] {
  const [waiting, setWaiting] = useState<Waiting>();
  const load = (): void => {
    // It fails only when the app has just locked.
    if (wanted) call('waiting').then(setWaiting, () => undefined);
    else setWaiting(undefined);
  };
  useLayoutEffect(load, [wanted]);
  useEvent('waitingChanged', load);
  if (!wanted) return [];
  return [
    ...(waiting?.accountsToAdd ? [t('ui.palette.importWaits', { count: waiting.accountsToAdd })] : []),
    ...notices.map((notice) => t(notice)),
    ...(waiting?.syncPaused ? [t('ui.palette.syncPaused')] : []),
  ];
}
