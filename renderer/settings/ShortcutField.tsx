import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

/** What is printed on the keys. */
const PC_KEYS: Record<string, string> = { Control: 'Ctrl' };
const KEYS: Record<string, Record<string, string>> = {
  darwin: { Control: '⌃', Alt: '⌥', Shift: '⇧', Super: '⌘' },
  win32: { ...PC_KEYS, Super: 'Win' },
};

/** As Electron spells it. Undefined for keys that could not be a global shortcut. */
function acceleratorOf(event: KeyboardEvent): string | undefined {
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : undefined;
  const key = letter ?? /^(?:Key|Digit)?(\w|F\d\d?|Space)$/.exec(event.code)?.[1];
  const held = { Control: event.ctrlKey, Alt: event.altKey, Shift: event.shiftKey, Super: event.metaKey };
  const modifiers = Object.entries(held).flatMap(([name, down]) => (down ? [name] : []));
  // With one modifier it would take Ctrl+C and its like from every other program.
  const distinctive =
    modifiers.length >= 2 || (modifiers.length === 1 && !event.shiftKey && (key?.length ?? 0) > 1);
  return key && distinctive ? [...modifiers, key].join('+') : undefined;
}

export function ShortcutField({ onChange }: { onChange: (accelerator: string) => void }): VNode {
  const { preferences, shortcutWarning, platform } = useWorkspace().state;
  const [recording, setRecording] = useState(false);
  useWindowEvent('keydown', (event) => {
    if (!recording || event.key === 'Tab') return;
    const accelerator = acceleratorOf(event);
    if (accelerator) onChange(accelerator);
    if (accelerator || event.key === 'Escape') setRecording(false);
    if (event.key !== 'Enter') event.preventDefault();
  });

  const keys = preferences.shortcut.split('+').filter(Boolean);
  return (
    <div class="field" role="group" aria-label={t('ui.shortcut.label')}>
      <span class="label">{t('ui.shortcut.label')}</span>
      <div class="line plain wraps">
        <span class="grow keys" role="status">
          {recording
            ? t('ui.shortcut.press')
            : keys.length === 0
              ? t('ui.shortcut.none')
              : keys.map((key) => <kbd key={key}>{(KEYS[platform] ?? PC_KEYS)[key] ?? key}</kbd>)}
        </span>
        {keys.length > 0 && !recording && (
          <Button kind="quiet" onClick={() => onChange('')}>
            {t('ui.shortcut.turnOff')}
          </Button>
        )}
        <Button key="change" onClick={() => setRecording(!recording)}>
          {recording ? t('ui.cancel') : t('ui.shortcut.change')}
        </Button>
      </div>
      <p class="detail">{t('ui.shortcut.hint')}</p>
      <Notice tone="warning">{shortcutWarning && t(shortcutWarning)}</Notice>
    </div>
  );
}
