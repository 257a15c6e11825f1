import type { VNode } from 'preact';
import type { Offer } from '../../src/bridge/views';
import type { PlainKind } from '../../src/messages/message';
import { t } from '../text';

type Hint = [key: PlainKind, effect: PlainKind];

const HINTS: Record<Offer['kind'] | 'password', Hint[]> = {
  password: [['ui.palette.keys.enter', 'ui.palette.unlock']],
  current: [
    ['ui.palette.keys.enter', 'ui.palette.copy'],
    ['ui.palette.keys.next', 'ui.palette.copyNext'],
  ],
  next: [
    ['ui.palette.keys.enter', 'ui.palette.copyNext'],
    ['ui.palette.keys.again', 'ui.palette.copyCurrent'],
  ],
  used: [
    ['ui.palette.keys.enter', 'ui.palette.copyNew'],
    ['ui.palette.keys.again', 'ui.palette.copyAgain'],
  ],
};

export function KeyHints({ about }: { about: keyof typeof HINTS | undefined }): VNode {
  const hints: Hint[] = [...(about ? HINTS[about] : []), ['ui.palette.keys.escape', 'ui.palette.close']];
  return (
    <p class="key-hints">
      {hints.map(([key, effect]) => (
        <span key={key}>
          <kbd>{t(key)}</kbd> {t(effect)}
        </span>
      ))}
    </p>
  );
}
