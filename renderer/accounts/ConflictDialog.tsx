import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import type { AccountView, CodeSettings, SettingsChoice } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Problem } from '../controls/Notice';
import { useAction, useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { dotted, t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { labelOf } from './labels';
import { groupDigits, liveCode, useNow } from './use-codes';

/** Asks about the code settings first, then about notes and groups, and closes when nothing is left. */
export function ConflictDialog({ account }: { account: AccountView }): VNode {
  const { close, toast } = useWorkspace();
  const { id } = account;
  const [answers, setAnswers] = useState(0);
  const { value, error } = useLoaded(
    () => Promise.all([call('settingsChoices', { id }), call('alternatives', { id })]),
    [id, answers],
  );
  const [choices = [], older] = value ?? [];
  const hasOlder = older !== undefined && older.notes.length + older.groups.length > 0;
  const settled = value !== undefined && choices.length === 0 && !hasOlder;
  useEffect(() => {
    if (!settled) return;
    close();
    toast({ text: t('ui.conflicts.settled') });
  }, [settled]);

  const action = useAction();
  const answer = (save: () => Promise<unknown>): void =>
    action.run(() => save().then(() => setAnswers(answers + 1)));
  const choose = ({ settings, basis }: SettingsChoice): void =>
    answer(() => call('editAccount', { id, changes: settings, basis, consent: { settleSettings: true } }));
  return (
    <Dialog title={labelOf(account)} onClose={close}>
      {choices.length > 0 ? (
        <Settings id={id} atFirst={choices} onChoose={choose} />
      ) : (
        hasOlder && (
          <Older
            {...older}
            onAnswer={(keep) => answer(() => call('settleAlternatives', { id, keep, basis: older.basis }))}
          />
        )
      )}
      <Problem reason={error ?? action.error} />
    </Dialog>
  );
}

const describe = ({ algorithm, digits, period }: CodeSettings): string =>
  period === undefined
    ? t('ui.conflicts.settings', { algorithm, digits })
    : t('ui.conflicts.timedSettings', { algorithm, digits, period });

interface SettingsProps {
  id: string;
  atFirst: SettingsChoice[];
  onChoose: (choice: SettingsChoice) => void;
}

function Settings({ id, atFirst, onChoose }: SettingsProps): VNode {
  const ref = useAutoFocus<HTMLDivElement>();
  const now = useNow();
  const [choices, setChoices] = useState(atFirst);
  useEffect(() => {
    call('settingsChoices', { id })
      .then((fresh) => fresh.length > 0 && setChoices(fresh))
      // Choosing reports whatever is wrong.
      .catch(() => undefined);
  }, [Math.floor(now / 1000)]);
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      <div>
        <h3>{t('ui.conflicts.settingsTitle')}</h3>
        <p class="detail">{t('ui.conflicts.settingsLead')}</p>
      </div>
      <ul class="card conflict-choices">
        {choices.map(({ settings, code, basis }, index) => (
          <li key={Object.values(settings).join()} class="line">
            <span class="grow">
              <span class="code">
                {groupDigits(liveCode(code, now)?.code ?? '•'.repeat(settings.digits))}
              </span>
              <span class="detail">{dotted(describe(settings), index === 0 && t('ui.conflicts.inUse'))}</span>
            </span>
            <Button
              label={t('ui.conflicts.useSettings', { settings: describe(settings) })}
              onClick={() => onChoose({ settings, code, basis })}
            >
              {t('ui.conflicts.use')}
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Older({
  notes,
  groups,
  onAnswer,
}: Reply<'alternatives'> & { onAnswer: (keep: boolean) => void }): VNode {
  const ref = useAutoFocus<HTMLDivElement>();
  const keep = (event: Event): void => {
    event.preventDefault();
    onAnswer(true);
  };
  const entry = (title: string, text: string): VNode => (
    <li key={text}>
      <p class="caption">{title}</p>
      <p dir="auto">{text}</p>
    </li>
  );
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      <div>
        <h3>{t('ui.conflicts.olderTitle')}</h3>
        <p class="detail">{t('ui.conflicts.olderLead')}</p>
      </div>
      <ul class="card alternatives">
        {notes.map((note) => entry(t('ui.conflicts.note'), note))}
        {groups.length > 0 && entry(t('ui.conflicts.groups'), groups.join(', '))}
      </ul>
      <form class="actions pinned" onSubmit={keep}>
        <Button onClick={() => onAnswer(false)}>{t('ui.dismiss')}</Button>
        <Button kind="primary">{t('ui.conflicts.keep')}</Button>
      </form>
    </div>
  );
}
