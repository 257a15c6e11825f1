import {
  KeyRound,
  Settings,
  Shield,
  ShieldAlert,
  ShieldCheck,
  Smartphone,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { shieldLevel } from './safety/shield-level';
import { t } from './text';
import { useWorkspace, type Screen } from './workspace/workspace';

const SCREENS = {
  codes: 'ui.screens.codes',
  safety: 'ui.screens.safety',
  move: 'ui.screens.move',
  settings: 'ui.screens.settings',
} as const;
const LEVELS = {
  safe: 'ui.safety.levels.safe',
  attention: 'ui.safety.levels.attention',
  'at-risk': 'ui.safety.levels.atRisk',
} as const;

export function Navigation({ screen }: { screen: Screen }): VNode {
  const { show, safety } = useWorkspace();
  const level = safety && shieldLevel(safety);
  const tab = (target: Screen, Icon: LucideIcon, status?: typeof level): VNode => (
    <button
      type="button"
      aria-current={screen === target ? 'page' : undefined}
      aria-label={status && t('ui.tabStatus', { screen: t(SCREENS[target]), status: t(LEVELS[status]) })}
      title={status && t(LEVELS[status])}
      onClick={() => show(target)}
    >
      <span class="tab-icon" data-level={status}>
        <Icon aria-hidden />
      </span>
      <span class="tab-name">{t(SCREENS[target])}</span>
    </button>
  );
  return (
    <nav class="tabs">
      {tab('codes', KeyRound)}
      {tab('safety', !level ? Shield : level === 'safe' ? ShieldCheck : ShieldAlert, level)}
      {tab('move', Smartphone)}
      {tab('settings', Settings)}
    </nav>
  );
}
