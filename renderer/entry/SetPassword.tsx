import type { VNode } from 'preact';
import { call } from '../bridge';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { t } from '../text';
import { EntryPage } from './EntryPage';

export function SetPassword(): VNode {
  return (
    <EntryPage title="ui.entry.chooseNewPassword" lead={t('ui.entry.afterRecovery')}>
      <NewPasswordForm
        submit={t('ui.entry.setPassword')}
        onSubmit={(password) => call('setPassword', { password })}
      />
    </EntryPage>
  );
}
