import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { LoginItemState } from '../../src/bridge/views';
import { call } from '../bridge';
import { Checkbox } from '../controls/fields';
import { Notice } from '../controls/Notice';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

export function StartAtLogin(): VNode | null {
  const { attempt } = useWorkspace();
  const [state, setState] = useState<LoginItemState>('off');
  const read = (): void => attempt(call('loginItem').then(setState));
  useLayoutEffect(read, []);
  // It can be changed in the system's own settings too.
  useWindowEvent('focus', read);
  const change = (on: boolean): void => {
    setState(on ? 'on' : 'off');
    attempt(call('setLoginItem', { on }).finally(read));
  };

  if (state === 'unavailable') return null;
  return (
    <>
      <Checkbox checked={state !== 'off'} onChange={change}>
        {t('ui.loginItem.label')}
      </Checkbox>
      <Notice tone="warning">{state === 'needs-approval' && t('ui.loginItem.needsApproval')}</Notice>
    </>
  );
}
