import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { Refusal, toFailure } from '../base/refusal';
import { app } from '../bridge/calls/app';
import { CALL_CHANNEL } from '../bridge/channels';
import type { Answer, CallName, Handlers } from '../bridge/contract';
import { APP_URL, PALETTE_URL } from './windows/page-protocol';

interface Windows {
  main: BrowserWindow;
  palette: () => BrowserWindow | undefined;
}

function senderOf({ sender, senderFrame }: IpcMainInvokeEvent, windows: Windows): keyof Windows | undefined {
  if (senderFrame?.parent !== null) return undefined;
  if (sender === windows.main.webContents && senderFrame.url === APP_URL) return 'main';
  return sender === windows.palette()?.webContents && senderFrame.url === PALETTE_URL ? 'palette' : undefined;
}

/**
 * Every message from a window passes here, and is checked for its sender and its shape. The first screen asks only
 * for `appState`, so the other shapes and the `handlers` are loaded by the next call.
 */
export function serveBridge(
  windows: Windows,
  appState: Handlers['appState'],
  handlers: () => Promise<Handlers>,
): void {
  async function reply(sender: keyof Windows | undefined, name: unknown, request: unknown): Promise<unknown> {
    if (!sender) throw new Refusal({ kind: 'desktop.foreignRequest' });
    if (name === 'appState' && app.appState.request.safeParse(request).success) return appState({});

    const { CALLS, PALETTE_CALLS } = await import('../bridge/contract');
    const known = typeof name === 'string' && Object.hasOwn(CALLS, name) ? (name as CallName) : undefined;
    if (sender === 'palette' && !(known && PALETTE_CALLS.has(known)))
      throw new Refusal({ kind: 'desktop.foreignRequest' });
    const checked = known && CALLS[known].request.safeParse(request);
    if (!known || !checked?.success) throw new Refusal({ kind: 'desktop.malformedRequest' });
    const handler = (await handlers())[known] as (request: unknown) => unknown;
    return handler(checked.data);
  }

  async function answer(event: IpcMainInvokeEvent, name: unknown, request: unknown): Promise<Answer> {
    try {
      return { ok: true, value: await reply(senderOf(event, windows), name, request) };
    } catch (error) {
      return { ok: false, ...toFailure(error) };
    }
  }
  ipcMain.handle(CALL_CHANNEL, async (event, name, request) =>
    JSON.stringify(await answer(event, name, request)),
  );
}
