import type { VNode } from 'preact';
import type { ImportPreview } from '../../src/bridge/views';
import { AccountLabel, SkippedList } from '../accounts/labels';
import { CardList } from '../controls/CardList';
import { Notice, Warnings } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { adding as words } from '../wording/adding';
import { common } from '../wording/common';

interface Props {
  preview: ImportPreview;
  onPassword: (source: number, password: string) => Promise<void>;
}

/** Accounts for every entry. What needs the user's attention comes first. */
export function Preview({ preview, onPassword }: Props): VNode {
  const { arrivals, unreadable, needPassword, skipped } = preview;
  const alone = unreadable.length === 1 && arrivals.length + needPassword.length + skipped.length === 0;
  const unusable = [...unreadable.map(({ name, problem }) => ({ label: name, reason: problem })), ...skipped];
  const section = (outcome: keyof typeof words.outcomes): VNode => (
    <CardList
      title={words.outcomes[outcome]}
      items={arrivals.filter((arrival) => arrival.outcome === outcome)}
      row={(arrival) => (
        <AccountLabel
          account={arrival}
          detail={arrival.trashed && outcome !== 'duplicate' ? words.toTrash : undefined}
        />
      )}
    />
  );

  return (
    <>
      {needPassword.map(({ id, name, problem }) => (
        <div key={id} class="card padded stack">
          <Notice tone="problem">{problem}</Notice>
          <CredentialForm
            label={words.passwordOf(name)}
            submit={common.open}
            onSubmit={(password) => onPassword(id, password)}
          />
        </div>
      ))}
      <Warnings texts={[...preview.missing, ...preview.warnings]} />
      {alone ? (
        <Notice tone="problem">{unreadable[0]?.problem}</Notice>
      ) : (
        <SkippedList title={words.unusable} skipped={unusable} />
      )}
      {preview.formats.length > 0 && arrivals.length + skipped.length === 0 && (
        <Notice tone="info">{words.noAccounts}</Notice>
      )}
      {section('new')}
      {section('returning')}
      {section('duplicate')}
    </>
  );
}
