import { Check, ChevronLeft, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Request } from '../../src/bridge/contract';
import type { AccountView } from '../../src/bridge/views';
import { AccountLabel, labelOf } from '../accounts/labels';
import { groupDigits, useCodes } from '../accounts/use-codes';
import { call } from '../bridge';
import { Button, IconButton } from '../controls/Button';
import { moveFocusByArrows } from '../controls/move-focus';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { dotted, t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { accountsWithIds, isConfirmed, positionAfter, type Standing, type StepProps } from './use-move';
import { usePageKeys } from './use-page-keys';
import { useRowsThatFit } from './use-rows-that-fit';

const ROW_HEIGHT = 42;
// The key that marks each row.
const ROW_KEYS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '0'];

/** A page of live codes in the phone's order. It never scrolls, so one key confirms only what is in view. */
export function CompareStep({ progress, save, goTo }: StepProps): VNode {
  const { accounts, attempt } = useWorkspace();
  const { sent, standings, checkFrom } = progress;
  const [list, rows] = useRowsThatFit(ROW_HEIGHT, ROW_KEYS.length);
  const ref = useAutoFocus<HTMLDivElement>();
  const wanted = sent.indexOf(checkFrom ?? '');
  const from =
    wanted >= 0
      ? wanted
      : Math.max(
          0,
          sent.findIndex((id) => standings[id] === 'unchecked'),
        );
  const shown = accountsWithIds(accounts, sent.slice(from, from + rows));
  const ids = shown.map(({ id }) => id);
  const codeOf = useCodes(ids);
  const unchecked = ids.filter((id) => standings[id] === 'unchecked');
  const matched = ids.filter((id) => standings[id] === 'compared');

  const mark = (some: string[], as: Request<'moveMark'>['mark'], position: Request<'moveGoTo'>): void => {
    const marked = { ...standings, ...Object.fromEntries(some.map((id) => [id, as])) };
    const change = Promise.all([call('moveMark', { ids: some, mark: as }), call('moveGoTo', position)]);
    // The summary is never shown ahead of what is saved.
    attempt(
      save(change, position.step ? undefined : { standings: marked, mayEraseOldPhone: false, ...position }),
    );
  };
  const stay = { checkFrom: ids[0] };
  const toggle = (id: string): void =>
    mark([id], standings[id] === 'differs' ? 'unchecked' : 'differs', stay);
  const confirm = (): void => {
    if (ids.every(codeOf)) mark(unchecked, 'compared', positionAfter(progress, ids));
  };
  const previous = (): void => goTo({ checkFrom: sent[Math.max(0, from - rows)] });
  const next = (): void =>
    goTo(from + rows < sent.length ? { checkFrom: sent[from + rows] } : { step: 'summary' });
  usePageKeys({
    // Not Enter, which turns the QR codes before this, and is pressed with the eyes on the phone.
    y: confirm,
    Y: confirm,
    ArrowLeft: previous,
    PageUp: previous,
    ArrowRight: next,
    PageDown: next,
    ...Object.fromEntries(ROW_KEYS.map((key, row) => [key, () => ids[row] && toggle(ids[row])])),
  });

  const differing = ids.filter((id) => standings[id] === 'differs').length;
  const seconds = ids.map((id) => codeOf(id)?.countdown?.secondsLeft ?? Infinity);
  return (
    <div
      ref={ref}
      class="move-compare column"
      tabIndex={-1}
      data-first
      onKeyDown={moveFocusByArrows('input')}
    >
      <h1 class="unseen">{t('ui.move.titles.check')}</h1>
      <p class="detail move-hint">
        {shown.some(({ type }) => type === 'hotp') ? t('ui.move.compareWithCounter') : t('ui.move.compare')}
      </p>
      <div ref={list} class="move-rows" style={{ '--row-height': `${ROW_HEIGHT}px` }}>
        <ul class="card" aria-label={t('ui.move.codesToCompare')}>
          {shown.map((account, row) => (
            // Keyed by place, so that the focus stays in the list when the page turns.
            <Row
              key={row}
              account={account}
              shortcut={ROW_KEYS[row]}
              code={codeOf(account.id)?.code}
              standing={standings[account.id]}
              onToggle={() => toggle(account.id)}
            />
          ))}
        </ul>
      </div>
      <div class="move-foot">
        <IconButton icon={ChevronLeft} label={t('ui.move.previousPage')} onClick={previous} />
        <p class="grow centred detail">
          <span role="status">
            {dotted(
              t('ui.move.rowsOf', {
                from: from + 1,
                to: from + ids.length,
                total: sent.length,
                several: ids.length > 1,
              }),
              differing > 0 && t('ui.move.marked', { count: differing }),
            )}
          </span>
          {Math.min(...seconds) < Infinity && (
            <span aria-hidden> · {t('ui.move.secondsLeft', { seconds: Math.min(...seconds) })}</span>
          )}
        </p>
        <IconButton icon={ChevronRight} label={t('ui.move.nextPage')} onClick={next} />
      </div>
      <div class="actions">
        {unchecked.length === 0 && matched.length > 0 ? (
          <Button kind="quiet" onClick={() => mark(matched, 'unchecked', stay)}>
            {t('ui.move.checkAgain')}
          </Button>
        ) : (
          <Button kind="quiet" onClick={() => goTo({ checkBy: 'typing', checkFrom: unchecked[0] ?? ids[0] })}>
            {t('ui.move.typeInstead')}
          </Button>
        )}
        <Button kind="primary" onClick={confirm}>
          {t('ui.move.match', { count: unchecked.length, someDiffer: differing > 0 })}
        </Button>
      </div>
    </div>
  );
}

interface RowProps {
  account: AccountView;
  shortcut: string | undefined;
  code: string | undefined;
  standing: Standing | undefined;
  onToggle: () => void;
}

function Row({ account, shortcut, code, standing, onToggle }: RowProps): VNode {
  return (
    <li data-standing={standing}>
      <label class="checkbox">
        <kbd aria-hidden>{shortcut}</kbd>
        <AccountLabel account={account} />
        {isConfirmed(standing) && <Check role="img" aria-label={t('ui.move.confirmed')} />}
        <span class="code" id={`move-code-${shortcut ?? ''}`}>
          {code && groupDigits(code)}
        </span>
        <input
          type="checkbox"
          checked={standing === 'differs'}
          onChange={onToggle}
          title={t('ui.move.differs')}
          aria-label={t('ui.move.differsOne', { label: labelOf(account) })}
          aria-describedby={`move-code-${shortcut ?? ''}`}
          aria-keyshortcuts={shortcut}
        />
      </label>
    </li>
  );
}
