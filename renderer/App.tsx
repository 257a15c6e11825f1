import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { AppState } from '../src/bridge/views';
import { call, useEvent } from './bridge';
import { AfterRestore } from './entry/AfterRestore';
import { FirstRun } from './entry/FirstRun';
import { OfferFolder } from './entry/OfferFolder';
import { Repair } from './entry/Repair';
import { SetPassword } from './entry/SetPassword';
import { Unlock } from './entry/Unlock';
import { VaultNotices } from './VaultNotices';
import { common } from './wording/common';

const FIRST_PAINT_DELAY = 150;

type ShellModule = typeof import('./Shell');

export function App(): VNode | null {
  const [state, setState] = useState<AppState>();
  const [shell, setShell] = useState<ShellModule>();
  useEvent('state', setState);
  useLayoutEffect(() => void call('appState').then(setState), []);
  // Fetched once the first screen is up, while the password is being typed.
  const started = state !== undefined;
  useEffect(() => {
    if (!started) return;
    setTimeout(() => {
      void import('./Shell').then(setShell);
      void call('firstScreenShown');
    }, FIRST_PAINT_DELAY);
  }, [started]);

  if (!state) return null;
  return (
    <>
      {state.outdatedRuntime && (
        <aside class="runtime-notice" aria-label={common.notice}>
          {common.outdatedRuntime}
        </aside>
      )}
      <VaultNotices texts={state.notices} />
      {screenFor(state, shell)}
    </>
  );
}

/** Leaving the unlocked stage unmounts everything that showed an account. */
function screenFor(state: AppState, shell: ShellModule | undefined): VNode | undefined {
  switch (state.stage) {
    case 'first-run':
      return <FirstRun key={state.offeredBackup} offeredBackup={state.offeredBackup} />;
    case 'locked':
      return <Unlock />;
    case 'broken':
      return <Repair />;
    case 'needs-password':
      return <SetPassword />;
    case 'unlocked':
      if (state.restored)
        return <AfterRestore restored={state.restored} offerFolder={state.offerBackupFolder} />;
      return state.offerBackupFolder ? <OfferFolder /> : shell && <shell.Shell state={state} />;
  }
}
