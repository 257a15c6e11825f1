import type { ComponentChildren, VNode } from 'preact';
import { useAction } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { Button } from './Button';
import { Problem } from './Notice';
import { markSaved } from './typed-work';

interface Props {
  submit: string;
  onSubmit: () => Promise<unknown>;
  ready?: boolean;
  danger?: boolean;
  /** Keeps the buttons in view below a long list. */
  pinned?: boolean;
  /** Buttons beside the one that submits. */
  others?: ComponentChildren;
  children?: ComponentChildren;
}

/** Fields, then the refusal if there is one, then the buttons. */
export function Form({ submit, onSubmit, ready = true, danger, pinned, others, children }: Props): VNode {
  const action = useAction();
  const ref = useAutoFocus<HTMLFormElement>();
  const send = (event: Event): void => {
    event.preventDefault();
    if (!ready) return;
    action.run(async () => {
      try {
        await onSubmit();
        if (ref.current) markSaved(ref.current);
      } catch (error) {
        // A wrong password is typed again from the start.
        ref.current?.querySelector<HTMLInputElement>('input[data-credential]')?.select();
        throw error;
      }
    });
  };
  return (
    <form ref={ref} class="stack" tabIndex={-1} onSubmit={send} noValidate>
      {children}
      <Problem reason={action.error} />
      <div class={`actions ${pinned ? 'pinned' : ''}`}>
        {others}
        <Button kind={danger ? 'danger' : 'primary'} busy={action.busy} disabled={!ready}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
