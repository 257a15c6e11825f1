import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { asRefusal, Refusal } from '../base/refusal';
import { CALL_CHANNEL } from '../bridge/channels';
import { CALLS, type Answer, type CallName, type Handlers } from '../bridge/contract';
import { APP_URL } from './desktop/page-protocol';

const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);

function isOurPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return sender === window.webContents && senderFrame?.parent === null && senderFrame.url === APP_URL;
}

/** Every message from the window passes here, and is checked for its sender and its shape. */
export function serveBridge(window: BrowserWindow, handlers: Promise<Handlers>): void {
  async function answer(event: IpcMainInvokeEvent, name: unknown, request: unknown): Promise<Answer> {
    try {
      if (!isOurPage(event, window)) throw new Refusal("The request did not come from Sparekey's window.");
      const checked = isCallName(name) ? CALLS[name].request.safeParse(request) : undefined;
      if (!isCallName(name) || !checked?.success) {
        throw new Refusal('That request is malformed or too large; check what you entered.');
      }
      const handler = (await handlers)[name] as (request: unknown) => unknown;
      return { ok: true, value: await handler(checked.data) };
    } catch (error) {
      const { message, code } = asRefusal(error);
      return { ok: false, message, code };
    }
  }
  ipcMain.handle(CALL_CHANNEL, async (event, name, request) =>
    JSON.stringify(await answer(event, name, request)),
  );
}
