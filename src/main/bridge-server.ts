import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { Refusal, toFailure } from '../base/refusal';
import { CALL_CHANNEL } from '../bridge/channels';
import { CALLS, PALETTE_CALLS, type Answer, type CallName, type Handlers } from '../bridge/contract';
import { APP_URL, PALETTE_URL } from './windows/page-protocol';

const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);

interface Windows {
  main: BrowserWindow;
  palette: () => BrowserWindow | undefined;
}

function mayCall({ sender, senderFrame }: IpcMainInvokeEvent, name: unknown, windows: Windows): boolean {
  if (senderFrame?.parent !== null) return false;
  if (sender === windows.main.webContents) return senderFrame.url === APP_URL;
  const fromPalette = sender === windows.palette()?.webContents && senderFrame.url === PALETTE_URL;
  return fromPalette && isCallName(name) && PALETTE_CALLS.has(name);
}

/** Every message from a window passes here, and is checked for its sender and its shape. */
export function serveBridge(windows: Windows, handlers: Promise<Handlers>): void {
  async function answer(event: IpcMainInvokeEvent, name: unknown, request: unknown): Promise<Answer> {
    try {
      if (!mayCall(event, name, windows)) throw new Refusal({ kind: 'desktop.foreignRequest' });
      const checked = isCallName(name) ? CALLS[name].request.safeParse(request) : undefined;
      if (!isCallName(name) || !checked?.success) {
        throw new Refusal({ kind: 'desktop.malformedRequest' });
      }
      const handler = (await handlers)[name] as (request: unknown) => unknown;
      return { ok: true, value: await handler(checked.data) };
    } catch (error) {
      return { ok: false, ...toFailure(error) };
    }
  }
  ipcMain.handle(CALL_CHANNEL, async (event, name, request) =>
    JSON.stringify(await answer(event, name, request)),
  );
}
