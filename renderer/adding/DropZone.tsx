import { ScanQrCode } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { messageOf } from '../hooks/use-action';
import { useWindowEvent } from '../hooks/use-window-event';
import { paragraph, t } from '../text';
import { asDropped, filesIn, readAhead, type DroppedFile } from './dropped-files';
import { hasAccountLink, keyIn } from './pasted-text';
import { useReceiver } from './receiver';

function placeOf(target: EventTarget | null): 'free-text' | 'search' | 'field' | 'window' {
  if (target instanceof HTMLTextAreaElement) return 'free-text';
  if (!(target instanceof HTMLInputElement) || target.type === 'checkbox') return 'window';
  if (target.hasAttribute('data-password')) return 'free-text';
  return target.type === 'search' ? 'search' : 'field';
}

/** Takes what is dropped or pasted anywhere in the window. Until the vault is open, it waits in sight. */
export function DropZone(): VNode {
  const receiver = useReceiver();
  const [waiting, setWaiting] = useState<DroppedFile[]>([]);
  const [problem, setProblem] = useState<Message>();
  const [depth, setDepth] = useState(0);
  const clear = (): void => {
    setWaiting([]);
    setProblem(undefined);
  };
  useLayoutEffect(() => {
    if (!receiver || (waiting.length === 0 && !problem)) return;
    if (waiting.length > 0) receiver.files(Promise.resolve(waiting));
    clear();
  }, [receiver, waiting, problem]);

  const hold = (files: DroppedFile[]): void => {
    const read = readAhead(files);
    setWaiting((earlier) => [...earlier, ...read]);
    setProblem(undefined);
  };
  const takeFiles = (files: Promise<DroppedFile[]>): void => {
    if (receiver) receiver.files(files);
    else files.then(hold, (error: unknown) => setProblem(messageOf(error)));
  };
  const take = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer) return;
    const text = transfer.getData('text/plain');
    const place = placeOf(event.target);
    // Before the unlock, other text may be a password that missed its field.
    const anyText = receiver !== undefined && place === 'window' && text.trim() !== '';
    const key = place === 'search' || place === 'window' ? keyIn(text) : undefined;
    if (transfer.files.length > 0) takeFiles(filesIn(transfer));
    else if (receiver && key) receiver.key(key);
    else if (anyText || (place !== 'free-text' && hasAccountLink(text)))
      takeFiles(Promise.resolve([asDropped(new File([text], t('ui.dropping.pastedText')))]));
    else return;
    event.preventDefault();
  };
  useWindowEvent(
    'dragenter',
    ({ dataTransfer }) => dataTransfer?.types.includes('Files') && setDepth((now) => now + 1),
  );
  useWindowEvent('dragleave', () => setDepth((now) => Math.max(0, now - 1)));
  useWindowEvent('paste', (event) => take(event, event.clipboardData));
  useWindowEvent('drop', (event) => {
    setDepth(0);
    take(event, event.dataTransfer);
  });

  const discard = (): void => {
    clear();
    (document.querySelector<HTMLElement>('[data-first]') ?? document.querySelector('main'))?.focus();
  };
  return (
    <div class="vault-notices" aria-live="polite">
      {(waiting.length > 0 || problem) && (
        <aside class="column waiting" aria-label={t('ui.dropping.region')}>
          <Notice tone={problem ? 'warning' : 'info'}>
            <p class="grow">
              {paragraph(
                problem && t(problem),
                waiting[0] && t('ui.dropping.waiting', { count: waiting.length, name: waiting[0].name }),
              )}
            </p>
            <Button kind="quiet" onClick={discard}>
              {waiting.length > 0 ? t('ui.discard') : t('ui.dismiss')}
            </Button>
          </Notice>
        </aside>
      )}
      {depth > 0 && (
        <div class="drop-zone" aria-hidden>
          <ScanQrCode />
          {t('ui.dropping.dropHere')}
        </div>
      )}
    </div>
  );
}
