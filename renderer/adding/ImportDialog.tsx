import type { VNode } from 'preact';
import type { Progress } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Problem } from '../controls/Notice';
import { t } from '../text';
import { CameraView } from './CameraView';
import { Review } from './Review';
import { SourceChoices } from './SourceChoices';
import type { Importer, ImportView } from './use-import';

export function ImportDialog({ importer, view }: { importer: Importer; view: ImportView }): VNode {
  const { preview, progress, camera, error } = view;
  const choosing = !progress && !camera && (view.choosing || !preview);
  return (
    <Dialog title={t('ui.adding.title')} onClose={importer.close}>
      <Problem reason={error} />
      {choosing && (
        <>
          <SourceChoices importer={importer} />
          <p class="detail">{t('ui.adding.orDrop')}</p>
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

const shareOf = ({ done, total, page }: Progress): number | undefined =>
  page ? (done + (page[0] - 1) / page[1]) / total : total > 1 ? done / total : undefined;

function reading({ name, done, total, page: [page, pages] = [1, 1] }: Progress): Message {
  return { kind: 'ui.adding.reading', name, file: done + 1, files: total, page, pages };
}

function Reading({ progress, onCancel }: { progress: Progress | 'screen'; onCancel: () => void }): VNode {
  const share = progress === 'screen' ? undefined : shareOf(progress);
  return (
    <>
      <p role="status">{t(progress === 'screen' ? 'ui.adding.readingScreen' : reading(progress))}</p>
      <div class={`progress ${share === undefined ? 'unknown' : ''}`} style={{ '--share': share }} />
      <div class="actions">
        <Button onClick={onCancel}>{t('ui.cancel')}</Button>
      </div>
    </>
  );
}
