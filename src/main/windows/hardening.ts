import { app, session, type Session, type WebPreferences } from 'electron';
import { downloadsDictionaries } from '../platform';
import { hostResolverRules } from '../runtime';
import { isCameraAllowed } from './camera';
import { APP_URL, SCHEME } from './page-protocol';

export const LOCKED_DOWN: WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
  webgl: false,
};

/** An AppImage's launcher adds the switch where the sandbox cannot start, and Electron for ELECTRON_DISABLE_SANDBOX. */
export const isSandboxed = (): boolean => !app.commandLine.hasSwitch('no-sandbox');

/** Must run before the app is ready. */
export function hardenApp(): void {
  // Whatever slips past the request filter finds no host to talk to.
  app.commandLine.appendSwitch('host-resolver-rules', hostResolverRules);
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', hardenSession);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

/** A session that keeps nothing on disk. */
export function memorySession(name: string): Session {
  return session.fromPartition(name, { cache: false });
}

function hardenSession(created: Session): void {
  // Otherwise Chromium downloads dictionaries.
  created.setSpellCheckerEnabled(false);
  if (downloadsDictionaries(process.platform)) created.setSpellCheckerLanguages([]);
  created.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(`${SCHEME}://`) }),
  );
  created.on('will-download', (event) => event.preventDefault());
  created.setPermissionCheckHandler((_contents, permission, _origin, details) => {
    return isCameraAllowed() && permission === 'media' && details.mediaType === 'video';
  });
  created.setPermissionRequestHandler((_contents, permission, decide, details) => {
    const onlyVideo = 'mediaTypes' in details && details.mediaTypes?.join() === 'video';
    decide(isCameraAllowed() && permission === 'media' && onlyVideo && details.requestingUrl === APP_URL);
  });
}
