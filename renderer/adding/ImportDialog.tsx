import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportPreview, Progress } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { adding as words } from '../wording/adding';
import { common } from '../wording/common';
import { useWorkspace } from '../workspace/workspace';
import { CameraView } from './CameraView';
import { Preview } from './Preview';
import { SourceChoices } from './SourceChoices';
import type { Importer, ImportView } from './use-import';

export function ImportDialog({ importer, view }: { importer: Importer; view: ImportView }): VNode {
  const { preview, progress, camera, error } = view;
  const choosing = !progress && !camera && (view.choosing || !preview);
  return (
    <Dialog title={words.title} onClose={importer.close}>
      <Notice tone="problem">{error}</Notice>
      {choosing && (
        <>
          <SourceChoices importer={importer} />
          <p class="detail">{words.orDrop}</p>
        </>
      )}
      {camera && <CameraView onEnd={(problem) => importer.setCamera(false, problem)} />}
      {progress ? (
        <Reading progress={progress} onCancel={importer.close} />
      ) : (
        preview && <Review preview={preview} importer={importer} />
      )}
    </Dialog>
  );
}

function Reading({ progress, onCancel }: { progress: Progress; onCancel: () => void }): VNode {
  const { done, total, page } = progress;
  const share = page ? (done + (page[0] - 1) / page[1]) / total : total > 1 ? done / total : undefined;
  return (
    <>
      <p role="status">{words.reading(progress)}</p>
      <div class={`progress ${share === undefined ? 'unknown' : ''}`} style={{ '--share': share }} />
      <div class="actions">
        <Button onClick={onCancel}>{common.cancel}</Button>
      </div>
    </>
  );
}

function Review({ preview, importer }: { preview: ImportPreview; importer: Importer }): VNode {
  const { toast, show } = useWorkspace();
  const action = useAction();
  const ref = useAutoFocus<HTMLDivElement>();
  const [askedToAdd, setAskedToAdd] = useState(false);
  const adds = preview.arrivals.filter(({ outcome }) => outcome !== 'duplicate').length;
  const incomplete = preview.missing.length > 0 || preview.needPassword.length > 0;

  const commit = (): void => {
    if (incomplete && !askedToAdd) {
      setAskedToAdd(true);
      return;
    }
    action.run(async () => {
      const { added } = await call('commitImport');
      importer.close();
      show('codes');
      toast({ text: words.added(added, preview.fromPictures) });
    });
  };

  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      <Preview preview={preview} onPassword={importer.givePassword} />
      <div class="pinned stack tight">
        <Notice tone="problem">{action.error ?? (askedToAdd && incomplete && words.incomplete)}</Notice>
        <div class="actions">
          <Button kind="quiet" onClick={importer.open}>
            {words.addMore}
          </Button>
          {preview.arrivals.length > 0 ? (
            <Button kind="primary" busy={action.busy} onClick={commit}>
              {askedToAdd && incomplete ? words.addAnyway : adds > 0 ? words.addAccounts(adds) : common.done}
            </Button>
          ) : (
            <Button onClick={importer.close}>{common.cancel}</Button>
          )}
        </div>
      </div>
    </div>
  );
}
