import type { VNode } from 'preact';
import { useCallback, useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { AppState } from '../src/bridge/views';
import { DropZone } from './adding/DropZone';
import { call, useEvent } from './bridge';
import { OpenDoctor } from './doctor/open-doctor';
import { AfterRestore } from './entry/AfterRestore';
import { FirstRun } from './entry/FirstRun';
import { OfferFolder } from './entry/OfferFolder';
import { Repair } from './entry/Repair';
import { SetPassword } from './entry/SetPassword';
import { Unlock } from './entry/Unlock';
import { region } from './region';
import { SandboxNotice } from './SandboxNotice';
import { t } from './text';
import { VaultNotices } from './VaultNotices';

const FIRST_PAINT_DELAY = 150;

type ShellModule = typeof import('./Shell');
type DoctorModule = typeof import('./doctor/DoctorDialog');

export function App(): VNode | null {
  const [state, setState] = useState<AppState>();
  const [shell, setShell] = useState<ShellModule>();
  const [doctor, setDoctor] = useState<DoctorModule>();
  const receive = (next: AppState): void => {
    Object.assign(region, next.region);
    // A dialog that stayed would keep the focus from the next screen.
    if (next.stage !== state?.stage) setDoctor(undefined);
    setState(next);
  };
  useEvent('state', receive);
  useLayoutEffect(() => void call('appState').then(receive), []);
  const openDoctor = useCallback(() => void import('./doctor/DoctorDialog').then(setDoctor), []);
  useEvent('showDoctor', openDoctor);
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
    <OpenDoctor.Provider value={openDoctor}>
      {state.outdatedRuntime && (
        <aside class="runtime-notice" aria-label={t('ui.notice')}>
          {t('ui.outdatedRuntime')}
        </aside>
      )}
      {!state.sandboxed && <SandboxNotice onExplain={openDoctor} />}
      {state.otherVault && (
        <aside class="runtime-notice" aria-label={t('ui.otherVault')}>
          {t(state.otherVault)}
        </aside>
      )}
      <VaultNotices notices={state.notices} />
      <DropZone />
      {screenFor(state, shell)}
      {doctor && <doctor.DoctorDialog onClose={() => setDoctor(undefined)} />}
    </OpenDoctor.Provider>
  );
}

/** Leaving the unlocked stage unmounts everything that showed an account. */
function screenFor(state: AppState, shell: ShellModule | undefined): VNode | undefined {
  switch (state.stage) {
    case 'first-run':
      return <FirstRun key={state.offeredBackup} offeredBackup={state.offeredBackup} />;
    case 'locked':
      return <Unlock withoutTyping={state.unlocksWithoutTyping} />;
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
