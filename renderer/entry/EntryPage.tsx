import type { ComponentChildren, VNode } from 'preact';
import { Logo } from '../controls/pictures';
import { useAutoFocus } from '../hooks/use-auto-focus';

/** The frame of every screen that comes before the codes. */
export function EntryPage({
  title,
  lead,
  compact,
  children,
}: {
  title: string;
  lead?: string;
  /** For a screen that grows: it starts at the top, without the logo. */
  compact?: boolean;
  children: ComponentChildren;
}): VNode {
  const ref = useAutoFocus<HTMLElement>(title);
  return (
    <main ref={ref} class={`entry ${compact ? 'compact' : ''}`} tabIndex={-1}>
      <div class="stack loose">
        <div class="entry-head">
          {!compact && <Logo />}
          <h1>{title}</h1>
          {lead && <p class="lead">{lead}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}
