import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CommandLineUse, CommandLineUses as Uses } from '../src/bridge/calls/command-line';
import { isolated } from '../src/messages/local';
import type { MessageOf } from '../src/messages/message';
import { labelOf } from './accounts/labels';
import { call, useEvent } from './bridge';
import { IconButton } from './controls/Button';
import { t } from './text';
import { useWorkspace } from './workspace/workspace';

/** Stays above every screen until it is dismissed, since the window is mostly out of sight when a code is taken. */
export function CommandLineUses(): VNode {
  const { accounts, trash, attempt } = useWorkspace();
  const [uses, setUses] = useState<Uses>({ count: 0, latest: [] });
  const load = (): Promise<void> => call('commandLineUses').then(setUses);
  useEffect(() => attempt(load()), []);
  useEvent('commandLineUsed', () => attempt(load()));

  const labelsOf = (id: string): string[] => {
    const account = accounts.find((held) => held.id === id) ?? trash.find((held) => held.id === id);
    return account ? [labelOf(account)] : [];
  };
  const taken = ({
    accounts: count,
    ids,
    at,
  }: CommandLineUse): Omit<MessageOf<'ui.commandLine.use'>, 'kind'> => {
    const labels = ids.flatMap(labelsOf);
    const named = labels.length === 0 ? 'none' : labels.length < count ? 'other' : 'all';
    return { at, count, named, labels: labels.map(isolated).join('; ') };
  };
  const [newest] = uses.latest;
  return (
    <div class="vault-notices" aria-live="polite">
      {newest && (
        <aside class="column command-line-uses" aria-label={t('ui.commandLine.title')}>
          <details class="grow">
            <summary>
              <span class="grow">{t('ui.commandLine.newest', taken(newest))}</span>
              <span class="count">{t('ui.commandLine.uses', { count: uses.count })}</span>
            </summary>
            {uses.latest.map((use, place) => (
              <p key={place}>{t('ui.commandLine.use', taken(use))}</p>
            ))}
          </details>
          <IconButton
            icon={X}
            label={t('ui.dismiss')}
            onClick={() => attempt(call('dismissCommandLineUses', { count: uses.count }).then(load))}
          />
        </aside>
      )}
    </div>
  );
}
