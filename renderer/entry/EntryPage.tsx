import type { ComponentChildren, VNode } from 'preact';
import type { PlainKind } from '../../src/messages/message';
import { Logo } from '../controls/pictures';
import { submitOnEnter } from '../controls/submit-on-enter';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { t } from '../text';

/** The frame of every screen that comes before the codes. */
export function EntryPage({
  title,
  lead,
  compact,
  tall,
  children,
}: {
  title: PlainKind;
  lead?: string;
  /** For a screen that grows: it starts at the top, without the logo. */
  compact?: boolean;
  /** For a screen that only just fits: a small logo and narrow margins. */
  tall?: boolean;
  children: ComponentChildren;
}): VNode {
  const ref = useAutoFocus<HTMLElement>(title);
  return (
    <main
      ref={ref}
      class={`entry ${compact ? 'compact' : ''} ${tall ? 'tall' : ''}`}
      aria-label={t(title)}
      tabIndex={-1}
      onKeyDown={submitOnEnter}
    >
      <div class="stack loose">
        <div class="entry-head">
          {!compact && <Logo />}
          <h1>{t(title)}</h1>
          {lead && <p class="lead">{lead}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}
