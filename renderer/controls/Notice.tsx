import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Message } from '../../src/messages/message';
import { t } from '../text';

const ICONS = { good: CircleCheck, info: Info, warning: TriangleAlert, problem: CircleAlert };

/** Shows nothing without children. */
export function Notice({
  tone,
  children,
}: {
  tone: keyof typeof ICONS;
  children: ComponentChildren;
}): VNode | null {
  if (!children) return null;
  const Icon = ICONS[tone];
  return (
    <div
      class={`notice ${tone}`}
      role={tone === 'problem' ? 'alert' : tone === 'good' ? 'status' : undefined}
    >
      <Icon aria-hidden />
      <div class="grow">{children}</div>
    </div>
  );
}

/** Shows nothing without a reason. */
export function Problem({ reason }: { reason: Message | false | null | undefined }): VNode {
  return <Notice tone="problem">{reason && t(reason)}</Notice>;
}

export function Warnings({ texts }: { texts: readonly string[] }): VNode {
  return (
    <>
      {texts.map((text, place) => (
        <Notice key={place} tone="warning">
          {text}
        </Notice>
      ))}
    </>
  );
}
