import type { VNode } from 'preact';
import { call } from '../bridge';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { entry } from '../wording/entry';
import { EntryPage } from './EntryPage';

export function SetPassword(): VNode {
  return (
    <EntryPage title={entry.chooseNewPassword} lead={entry.afterRecovery}>
      <NewPasswordForm
        submit={entry.setPassword}
        onSubmit={(password) => call('setPassword', { password })}
      />
    </EntryPage>
  );
}
