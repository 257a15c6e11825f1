import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { useWorkspace, type ToastMessage } from './workspace';

const BRIEF = 2_500;
const LONG = 10_000;

let messageCount = 0;

export function Toast({ message, onDone }: { message: ToastMessage | undefined; onDone: () => void }): VNode {
  const { attempt } = useWorkspace();
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (!message || held) return undefined;
    const timer = setTimeout(
      onDone,
      message.undo || message.problem || message.unasked || message.text.length > 50 ? LONG : BRIEF,
    );
    return () => clearTimeout(timer);
  }, [message, held]);

  // A new element for each message, so that a screen reader also says one that repeats the last.
  const key = useMemo(() => messageCount++, [message]);

  const undo = (): void => {
    if (message?.undo) attempt(message.undo());
    setHeld(false);
    onDone();
  };
  useWindowEvent('keydown', (event) => {
    if (!message?.undo || event.key !== 'z' || !(event.ctrlKey || event.metaKey)) return;
    if (document.querySelector('dialog[open]')) return;
    event.preventDefault();
    undo();
  });

  return (
    <div class="toast-place" role="status">
      {message && (
        <div key={key} class={`toast ${message.problem ? 'problem' : ''}`}>
          <span class="grow">{message.text}</span>
          {message.undo && (
            <button type="button" onClick={undo} onFocus={() => setHeld(true)} onBlur={() => setHeld(false)}>
              {t('ui.undo')}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
