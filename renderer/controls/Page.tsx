import type { ComponentChildren, VNode } from 'preact';
import type { PlainKind } from '../../src/messages/message';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { t } from '../text';

/** A scrolling screen of the unlocked app. */
export function Page({ title, children }: { title: PlainKind; children: ComponentChildren }): VNode {
  const ref = useAutoFocus<HTMLElement>();
  return (
    <main ref={ref} class="page" aria-label={t(title)} tabIndex={-1}>
      <div class="column stack loose">
        <h1>{t(title)}</h1>
        {children}
      </div>
    </main>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="stack tight">
      <h2 class="caption">{title}</h2>
      {children}
    </section>
  );
}
