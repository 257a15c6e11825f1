import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MoveProgress } from '../../src/bridge/views';
import { AccountLabel, SkippedList } from '../accounts/labels';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { QrCode } from '../controls/pictures';
import { ExportForm } from '../exporting/ExportForm';
import { AccountQr } from '../exporting/RevealDialog';
import { useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { exporting } from '../wording/exporting';
import { move as words } from '../wording/move';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  progress: MoveProgress;
  onDone: () => void;
}

/** Works only behind a PasswordGate. */
export function TransferStep({ progress: { target, chosen }, onDone }: Props): VNode {
  const { accounts } = useWorkspace();
  const [ids] = useState(chosen);
  if (target === 'google') return <GoogleCodes ids={ids} onDone={onDone} />;

  const instructions = <Notice tone="info">{words.onThePhone[target]}</Notice>;
  if (target === 'qr') {
    const wanted = new Set(ids);
    const moving = accounts.filter(({ id }) => wanted.has(id));
    const code = (index: number): VNode | undefined =>
      moving[index] && (
        <>
          <div class="centred">
            <AccountLabel account={moving[index]} />
          </div>
          <AccountQr account={moving[index]} />
        </>
      );
    return (
      <>
        {instructions}
        <Pager pages={moving.length} page={code} onDone={onDone} />
      </>
    );
  }

  const next = (
    <>
      {instructions}
      <div class="actions">
        <Button kind="primary" onClick={onDone}>
          {words.goToCheck}
        </Button>
      </div>
    </>
  );
  return <ExportForm format={target} ids={ids} afterwards={next} />;
}

function GoogleCodes({ ids, onDone }: { ids: string[]; onDone: () => void }): VNode {
  const { value, error } = useLoaded(() => call('googleCodes', { ids }), [ids]);
  if (!value) return <Notice tone="problem">{error}</Notice>;
  return (
    <>
      <Notice tone="info">{words.onThePhone.google}</Notice>
      <SkippedList title={exporting.leftOut} skipped={value.skipped} />
      <Pager pages={value.pages} page={(index) => <GoogleCode page={index} />} onDone={onDone} />
    </>
  );
}

function GoogleCode({ page }: { page: number }): VNode {
  const { value, error } = useLoaded(() => call('googleCode', { page }), [page]);
  return error ? (
    <Notice tone="problem">{error}</Notice>
  ) : (
    <QrCode svg={value} label={words.transferCode(page + 1)} />
  );
}

function Pager({
  pages,
  page,
  onDone,
}: {
  pages: number;
  page: (index: number) => VNode | undefined;
  onDone: () => void;
}): VNode {
  const [index, setIndex] = useState(0);
  const ref = useAutoFocus<HTMLDivElement>();
  const last = index >= pages - 1;
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      {page(index)}
      <div class="pager">
        <Button disabled={index === 0} onClick={() => setIndex(index - 1)}>
          {words.previous}
        </Button>
        <span role="status">{words.codeOf(index + 1, pages)}</span>
        <Button kind="primary" onClick={last ? onDone : () => setIndex(index + 1)}>
          {last ? words.goToCheck : words.next}
        </Button>
      </div>
    </div>
  );
}
