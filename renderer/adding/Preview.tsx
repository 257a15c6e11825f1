import type { VNode } from 'preact';
import type { ImportPreview } from '../../src/bridge/views';
import { AccountLabel, SkippedList } from '../accounts/labels';
import { CardList } from '../controls/CardList';
import { Notice, Warnings } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { t } from '../text';
import { OUTCOMES } from './outcomes';

interface Props {
  preview: ImportPreview;
  onPassword: (source: number, password: string) => Promise<void>;
}

/** Accounts for every entry. What needs the user's attention comes first. */
export function Preview({ preview, onPassword }: Props): VNode {
  const { arrivals, unreadable, needPassword, skipped } = preview;
  const alone = unreadable.length === 1 && arrivals.length + needPassword.length + skipped.length === 0;
  const unusable = [...unreadable.map(({ name, problem }) => ({ label: name, reason: problem })), ...skipped];
  const section = (outcome: keyof typeof OUTCOMES): VNode => (
    <CardList
      title={t(OUTCOMES[outcome])}
      items={arrivals.filter((arrival) => arrival.outcome === outcome)}
      row={(arrival) => (
        <AccountLabel
          account={arrival}
          detail={arrival.trashed && outcome !== 'duplicate' ? t('ui.adding.toTrash') : undefined}
        />
      )}
    />
  );

  return (
    <>
      {needPassword.map(({ id, name, problem }) => (
        <div key={id} class="card padded stack">
          <Notice tone="problem">{problem && t(problem)}</Notice>
          <CredentialForm
            label={t('ui.adding.passwordOf', { name })}
            submit={t('ui.open')}
            onSubmit={(password) => onPassword(id, password)}
          />
        </div>
      ))}
      <Warnings texts={[...preview.missing, ...preview.warnings].map((warning) => t(warning))} />
      {alone ? (
        <Notice tone="problem">{unreadable[0] && t(unreadable[0].problem)}</Notice>
      ) : (
        <SkippedList title={t('ui.adding.unusable')} skipped={unusable} />
      )}
      {preview.formats.length > 0 && arrivals.length + skipped.length === 0 && (
        <Notice tone="info">{t('ui.adding.noAccounts')}</Notice>
      )}
      {section('new')}
      {section('returning')}
      {section('duplicate')}
    </>
  );
}
