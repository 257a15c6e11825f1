import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import type { AppName, AppView } from '../../src/bridge/views';
import type { PlainKind } from '../../src/messages/message';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { moveFocusByArrows } from '../controls/move-focus';
import { Problem } from '../controls/Notice';
import { useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { dotted, t } from '../text';
import { useWorkspace } from '../workspace/workspace';

export const ROUTES = {
  google: 'ui.exporting.routes.google',
  qr: 'ui.exporting.routes.qr',
  'encrypted-file': 'ui.exporting.routes.encryptedFile',
  'unencrypted-file': 'ui.exporting.routes.unencryptedFile',
} as const;

interface Props {
  /** The accounts that would go together. */
  ids: string[];
  /** Makes every app say how many of these it takes. Otherwise only one that leaves some out says so. */
  counted?: string[];
  routes: Record<AppView['route'], PlainKind>;
  onChoose: (app: AppName) => void;
  /** Further choices, after the apps. */
  children?: ComponentChildren;
}

export function AppChoices(props: Props): VNode {
  const { accounts } = useWorkspace();
  const { value, error } = useLoaded(() => call('receivingApps', { ids: props.ids }), [accounts]);
  // The list stays, with its focus, while a change to the vault is looked at.
  const known = useRef(value);
  known.current = value ?? known.current;
  return (
    <>
      <Problem reason={error} />
      {known.current && <List {...props} apps={known.current} />}
    </>
  );
}

function List(props: Props & { apps: Reply<'receivingApps'> }): VNode {
  const { apps, ids, counted, routes, onChoose, children } = props;
  const ref = useAutoFocus<HTMLDivElement>();
  const among = new Set(counted ?? ids);
  return (
    <div ref={ref} class="card" onKeyDown={moveFocusByArrows('.choice')}>
      {apps.map(({ app, leftOut }, index) => {
        const missed = leftOut.filter((id) => among.has(id)).length;
        const takes =
          (counted !== undefined || missed > 0) &&
          t('ui.exporting.takes', { count: among.size - missed, total: among.size });
        return (
          <Choice
            key={app.name}
            title={t(app.title)}
            detail={dotted(app.runsOn && t(app.runsOn), t(routes[app.route]), takes)}
            first={index === 0}
            onClick={() => onChoose(app.name)}
          />
        );
      })}
      {children}
    </div>
  );
}
