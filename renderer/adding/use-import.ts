import { useEffect, useRef, useState } from 'preact/hooks';
import type { ImportPreview, Progress } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { call, useEvent } from '../bridge';
import { messageOf } from '../hooks/use-action';
import type { DroppedFile } from './dropped-files';

export interface ImportView {
  preview?: ImportPreview;
  progress?: Progress | 'screen';
  error?: Message;
  camera?: boolean;
  /** The ways to add are on view, above whatever has been found so far. */
  choosing?: boolean;
  /** All that was found comes from one scan of the screen. */
  scanned?: boolean;
  /** What was typed for the preview's unnamed accounts. It outlasts the reading of further files. */
  names?: Record<number, string>;
}

export interface Importer {
  /** Undefined while the dialog is closed. */
  view: ImportView | undefined;
  open: () => void;
  close: () => void;
  chooseFiles: (folder: boolean) => void;
  addFiles: (files: Promise<DroppedFile[]>) => void;
  scanScreen: () => void;
  setCamera: (on: boolean, error?: Message) => void;
  setName: (id: number, name: string) => void;
  givePassword: (source: number, password: string) => Promise<void>;
}

/** The window's side of an import. What was found stays in the main process. */
export function useImport(): Importer {
  const [view, setView] = useState<ImportView>();
  const closings = useRef(0);
  const change = (changes: ImportView): void => setView((before) => ({ ...before, ...changes }));
  const showPreview = (preview: ImportPreview): void =>
    change({ preview, progress: undefined, choosing: false });
  useEvent('importProgress', (progress) => change({ progress, error: undefined, scanned: false }));
  useEvent('importPreview', showPreview);
  // A link that waited for the unlock may have been read before this was listening.
  useEffect(
    () =>
      void call('pendingImport').then(
        (preview) => preview && showPreview(preview),
        () => undefined,
      ),
    [],
  );

  const run = (work: (stillOpen: () => boolean) => Promise<unknown>): void => {
    const startedAt = closings.current;
    const stillOpen = (): boolean => closings.current === startedAt;
    work(stillOpen).catch(
      (error: unknown) =>
        stillOpen() && change({ error: messageOf(error), progress: undefined, scanned: false }),
    );
  };

  return {
    view,
    open: () => change({ choosing: true, error: undefined }),
    close() {
      closings.current++;
      // Once more after the answer, for an event that was already on its way.
      void call('cancelImport').then(() =>
        setView((now) => (now?.progress || now?.preview ? undefined : now)),
      );
      setView(undefined);
    },
    chooseFiles: (folder) => run(() => call('importFiles', { folder })),
    addFiles: (files) =>
      run(async (stillOpen) => {
        const batch = await files;
        for (const [before, file] of batch.entries()) {
          const bytes = await file.read();
          if (!stillOpen()) return;
          await call('importBytes', {
            name: file.name,
            bytes,
            size: file.size,
            before,
            after: batch.length - before - 1,
          });
        }
      }),
    scanScreen() {
      change({ progress: 'screen', error: undefined, scanned: !view?.preview });
      run(() => call('importScreen'));
    },
    setCamera: (camera, error) => change({ camera, error, scanned: false }),
    setName: (id, name) => setView((now) => now && { ...now, names: { ...now.names, [id]: name } }),
    givePassword: (source, password) => call('importPassword', { source, password }),
  };
}
