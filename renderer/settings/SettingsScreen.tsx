import { Clock, KeyRound, LifeBuoy, LockOpen, Share, Stethoscope } from 'lucide-preact';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Preferences } from '../../src/bridge/views';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Checkbox, optionsFrom, SelectField } from '../controls/fields';
import { Page, Section } from '../controls/Page';
import { OpenDoctor } from '../doctor/open-doctor';
import { ExportDialog } from '../exporting/ExportDialog';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { ClockDialog } from './ClockDialog';
import { ChangePasswordDialog, ReplaceKeyDialog } from './key-dialogs';
import { KeyringDialog } from './KeyringDialog';
import { ShortcutField } from './ShortcutField';
import { StartAtLogin } from './StartAtLogin';

const THEMES = {
  system: 'ui.settings.themes.system',
  light: 'ui.settings.themes.light',
  dark: 'ui.settings.themes.dark',
} as const;
const LOCK_MINUTES = [1, 5, 15, 60, 240, 0];

const lockTime = (minutes: number): string =>
  minutes < 60
    ? t('ui.settings.lockMinutes', { count: minutes })
    : t('ui.settings.lockHours', { count: minutes / 60 });

export function SettingsScreen(): VNode {
  const { state, accounts, open, attempt } = useWorkspace();
  const openDoctor = useContext(OpenDoctor);
  const { preferences } = state;
  const set = (changes: Partial<Preferences>): void => attempt(call('setPreferences', changes));
  return (
    <Page title="ui.screens.settings">
      <Section title={t('ui.settings.everyday')}>
        <div class="card padded stack">
          <ShortcutField onChange={(shortcut) => set({ shortcut })} />
          <div class="pair">
            <SelectField
              label={t('ui.settings.theme')}
              options={optionsFrom(THEMES)}
              value={preferences.theme}
              onChange={(theme) => set({ theme })}
            />
            <SelectField
              label={t('ui.settings.lockAfter')}
              options={LOCK_MINUTES.map((minutes) => [minutes, lockTime(minutes)] as const)}
              value={preferences.lockAfterMinutes}
              onChange={(lockAfterMinutes) => set({ lockAfterMinutes })}
            />
          </div>
          <StartAtLogin />
          <Checkbox checked={preferences.hideCodes} onChange={(hideCodes) => set({ hideCodes })}>
            {t('ui.settings.hideCodes')}
          </Checkbox>
          <Checkbox
            checked={preferences.commandLineCodes}
            onChange={(commandLineCodes) => set({ commandLineCodes })}
          >
            {t('ui.commandLine.allow')}
            <span class="detail">{t('ui.commandLine.allowDetail')}</span>
          </Checkbox>
          {state.platform !== 'linux' && (
            <Checkbox
              checked={preferences.protectContent}
              onChange={(protectContent) => set({ protectContent })}
            >
              {t('ui.settings.protectContent')}
            </Checkbox>
          )}
        </div>
      </Section>
      <Section title={t('ui.settings.vault')}>
        <div class="card">
          <Choice
            icon={LockOpen}
            title={t('ui.keyring.title')}
            detail={state.unlocksWithoutTyping ? t('ui.keyring.on') : t('ui.keyring.off')}
            onClick={() => open(<KeyringDialog />)}
          />
          <Choice
            icon={KeyRound}
            title={t('ui.settings.password.title')}
            detail={t('ui.settings.password.detail')}
            onClick={() => open(<ChangePasswordDialog />)}
          />
          <Choice
            icon={LifeBuoy}
            title={t('ui.settings.key.title')}
            detail={t('ui.settings.key.detail')}
            onClick={() => open(<ReplaceKeyDialog />)}
          />
          {accounts.length > 0 && (
            <Choice
              icon={Share}
              title={t('ui.settings.export.title')}
              detail={t('ui.settings.export.detail')}
              onClick={() => open(<ExportDialog ids={accounts.map(({ id }) => id)} />)}
            />
          )}
        </div>
      </Section>
      <Section title={t('ui.settings.help')}>
        <div class="card">
          <Choice
            icon={Clock}
            title={t('ui.clock.title')}
            detail={t('ui.clock.detail')}
            onClick={() => open(<ClockDialog />)}
          />
          <Choice
            icon={Stethoscope}
            title={t('ui.doctor.title')}
            detail={t('ui.doctor.detail')}
            onClick={openDoctor}
          />
        </div>
      </Section>
    </Page>
  );
}
