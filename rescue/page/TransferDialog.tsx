import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { asMessage } from '../../src/messages/message';
import { Button } from '../../renderer/controls/Button';
import { Dialog } from '../../renderer/controls/Dialog';
import { Notice } from '../../renderer/controls/Notice';
import { useWindowEvent } from '../../renderer/hooks/use-window-event';
import { t } from '../../renderer/text';
import { labelOf } from '../../src/otp/account';
import type { Entry, Transfer } from '../calls';
import type { Opener } from './opener';

interface Props {
  opener: Opener;
  entry: Entry;
  /** Some apps ignore an account's settings in silence, which only comparing codes shows. */
  code: string | undefined;
  among: readonly Entry[];
  /** Without an entry, it closes. */
  onTurn: (entry?: Entry) => void;
}

/** One account's QR code at a time, to be paged through with a new phone in hand. */
export function TransferDialog({ opener, entry, code, among, onTurn }: Props): VNode {
  const [loaded, setLoaded] = useState<{ of: Entry; transfer: Transfer }>();
  useEffect(() => {
    void opener.call('transfer', entry.index).then((transfer) => setLoaded({ of: entry, transfer }));
  }, [opener, entry]);
  // Never one account's code under another's name.
  const transfer = loaded?.of === entry ? loaded.transfer : undefined;
  const place = among.indexOf(entry);
  const [previous, next] = [among[place - 1], among[place + 1]];
  useWindowEvent('keydown', ({ key }) => {
    const other = key === 'ArrowLeft' ? previous : key === 'ArrowRight' && next;
    if (other) onTurn(other);
  });

  const label = t(asMessage(labelOf(entry)));
  const qr = transfer?.qr;
  return (
    <Dialog title={label} onClose={() => onTurn()}>
      <Notice tone="warning">
        {entry.disputedSettings && t('rescue.disputed', { settings: entry.disputedSettings })}
      </Notice>
      {transfer && !qr ? (
        <Notice tone="problem">{t('rescue.noQr')}</Notice>
      ) : (
        <div class="qr">
          {qr && (
            <svg role="img" aria-label={t('rescue.qrOf', { label })} viewBox={`0 0 ${qr.side} ${qr.side}`}>
              <path d={qr.path} shape-rendering="crispEdges" />
            </svg>
          )}
        </div>
      )}
      <div class="pager">
        <Button onClick={() => onTurn(previous)}>{previous ? t('rescue.previous') : t('rescue.back')}</Button>
        <span role="status">{t('rescue.place', { place: place + 1, total: among.length })}</span>
        <Button kind="primary" onClick={() => onTurn(next)}>
          {next ? t('rescue.next') : t('rescue.done')}
        </Button>
      </div>
      <p class="detail">{t('rescue.scan', { code: code ?? '…' })}</p>
      <details>
        <summary>{t('rescue.cannotScan')}</summary>
        <p class="key-text">
          {transfer?.secret.match(/.{1,4}/g)?.map((group, at) => (
            <span key={at}>{group}</span>
          ))}
        </p>
        <p class="detail centred">
          {transfer &&
            (transfer.pin
              ? t('account.settingsAndPin', { settings: transfer.settings, pin: transfer.pin })
              : t(transfer.settings))}
        </p>
      </details>
      {transfer && transfer.notes.length > 0 && (
        <details>
          <summary>{t('rescue.note')}</summary>
          {transfer.notes.map((note) => (
            <p key={note} class="note" dir="auto">
              {note}
            </p>
          ))}
        </details>
      )}
    </Dialog>
  );
}
