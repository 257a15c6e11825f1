import type { VNode } from 'preact';
import { labelOf, titleOf } from '../accounts/labels';
import { call, Refused, useEvent } from '../bridge';
import { Button } from '../controls/Button';
import { Notice, Problem } from '../controls/Notice';
import { QrCode } from '../controls/pictures';
import { SecretAsText } from '../exporting/SecretAsText';
import { useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { accountsWithIds, type StepProps } from './use-move';
import { usePageKeys } from './use-page-keys';

interface Props extends StepProps {
  onBack: () => void;
  onExpired: () => void;
}

/** One QR code at a time, as large as the window allows. Works only behind a PasswordGate. */
export function QrPages({ progress, goTo, onBack, onExpired }: Props): VNode {
  const { accounts } = useWorkspace();
  const ref = useAutoFocus<HTMLDivElement>();
  const { app, page, pages, dropped } = progress;
  const onPage = accountsWithIds(accounts, pages[page] ?? []);
  const single = app.route === 'qr' ? onPage[0] : undefined;

  const { value, error } = useLoaded(
    () =>
      call('moveCode', { page }).catch((failure: unknown) => {
        if (failure instanceof Refused && failure.code === 'password-needed') onExpired();
        throw failure;
      }),
    [page, accounts, pages[page]?.join()],
  );

  // Whoever brings the window back from the tray must not find a secret on it.
  useEvent('visible', (visible) => visible || onExpired());

  const last = page >= pages.length - 1;
  const next = (): void => goTo(last ? { step: 'check', delivered: true } : { page: page + 1 });
  const previous = (): void => goTo({ page: Math.max(0, page - 1) });
  usePageKeys({
    Enter: next,
    ' ': next,
    ArrowRight: next,
    ArrowDown: next,
    PageDown: next,
    ArrowLeft: previous,
    ArrowUp: previous,
    PageUp: previous,
    Home: () => goTo({ page: 0 }),
    End: () => goTo({ page: Math.max(0, pages.length - 1) }),
  });

  const [first, final] = [onPage[0], onPage.at(-1)];
  const holds =
    first &&
    final &&
    (first === final ? labelOf(first) : t('ui.move.range', { first: titleOf(first), last: titleOf(final) }));
  return (
    <div ref={ref} class="move-pages" tabIndex={-1} role="group" aria-label={t('ui.move.qrKeys')}>
      <p class="detail centred move-hint">{t(app.steps)}</p>
      <Notice tone="warning">{dropped > 0 && t('ui.move.dropped', { count: dropped })}</Notice>
      <div class="move-stage">
        {error ? (
          <Problem reason={error} />
        ) : (
          <QrCode
            svg={value?.svg}
            label={
              single
                ? t('ui.exporting.qrOf', { label: labelOf(single) })
                : t('ui.move.transferCode', { page: page + 1 })
            }
          />
        )}
      </div>
      {single && !error && <SecretAsText key={page} account={single} secret={value?.secret} />}
      <div class="move-foot column">
        <Button onClick={page === 0 ? onBack : previous}>
          {page === 0 ? t('ui.back') : t('ui.move.previous')}
        </Button>
        <p role="status" class="grow centred">
          <span class="strong">{t('ui.move.codeOf', { place: page + 1, total: pages.length })}</span>{' '}
          <bdi class="detail">{holds}</bdi>
        </p>
        <Button kind="primary" onClick={next}>
          {last ? t('ui.move.goToCheck') : t('ui.move.next')}
        </Button>
      </div>
    </div>
  );
}
