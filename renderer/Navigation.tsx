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
import { common } from './wording/common';
import { safety as words } from './wording/safety';
import { useWorkspace, type Screen } from './workspace/workspace';

export function Navigation({ screen }: { screen: Screen }): VNode {
  const { show, safety } = useWorkspace();
  const level = safety && shieldLevel(safety);
  const tab = (target: Screen, Icon: LucideIcon, status?: typeof level): VNode => (
    <button
      type="button"
      aria-current={screen === target ? 'page' : undefined}
      aria-label={status && `${common.screens[target]}: ${words.levels[status]}`}
      title={status && words.levels[status]}
      onClick={() => show(target)}
    >
      <span class="tab-icon" data-level={status}>
        <Icon aria-hidden />
      </span>
      <span class="tab-name">{common.screens[target]}</span>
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
