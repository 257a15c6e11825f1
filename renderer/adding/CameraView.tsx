import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { call, useEvent } from '../bridge';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { messageOf } from '../hooks/use-action';
import { t } from '../text';

const PAUSE_BETWEEN_FRAMES = 120;

function cameraProblem(error: unknown): Message | undefined {
  if (!(error instanceof DOMException)) return messageOf(error);
  if (error.name === 'NotAllowedError') return { kind: 'ui.adding.cameraRefused' };
  return { kind: error.name === 'NotFoundError' ? 'ui.adding.noCamera' : 'ui.adding.cameraBusy' };
}

/** Reads frames until an account, or every code of a Google export, has been seen. */
async function watch(
  video: HTMLVideoElement,
  signal: AbortSignal,
  onProblem: (problem: string) => void,
): Promise<void> {
  await call('setCamera', { on: true });
  // Google's transfer codes are dense, and need all the pixels there are.
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { width: { ideal: 1920 }, height: { ideal: 1080 } },
  });
  try {
    video.srcObject = stream;
    if (!signal.aborted) await video.play();
    const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    while (context && !signal.aborted) {
      if (!stream.active) throw new DOMException('', 'NotFoundError');
      const { videoWidth: width, videoHeight: height } = video;
      Object.assign(context.canvas, { width, height });
      context.drawImage(video, 0, 0);
      const data = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
      const { problem, whole } = await call('importFrame', { width, height, data });
      if (whole) return;
      if (problem) onProblem(t(problem));
      await new Promise((resolve) => setTimeout(resolve, PAUSE_BETWEEN_FRAMES));
    }
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}

export function CameraView({ onEnd }: { onEnd: (problem?: Message) => void }): VNode {
  const video = useRef<HTMLVideoElement>(null);
  const [problem, setProblem] = useState<string>();
  // A camera must not stay on behind a hidden window.
  useEvent('visible', (visible) => visible || onEnd());
  // A plain effect is cleaned up a frame late, when the end of the reading could reopen a closed dialog.
  useLayoutEffect(() => {
    const stop = new AbortController();
    if (video.current) {
      void watch(video.current, stop.signal, setProblem)
        .then(() => undefined, cameraProblem)
        .then((failure) => stop.signal.aborted || onEnd(failure));
    }
    return () => {
      stop.abort();
      void call('setCamera', { on: false });
    };
  }, []);

  return (
    <>
      <video ref={video} class="camera" muted aria-hidden />
      <div class="line plain">
        <p class="detail grow">{t('ui.adding.holdUp')}</p>
        <Button onClick={() => onEnd()}>{t('ui.adding.stopCamera')}</Button>
      </div>
      <Notice tone="warning">{problem}</Notice>
    </>
  );
}
