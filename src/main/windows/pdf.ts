import { BrowserWindow } from 'electron';
import { SerialQueue } from '../../base/serial-queue';
import { LOCKED_DOWN, memorySession } from './hardening';
import { SCHEME } from './page-protocol';

const queue = new SerialQueue();

/** Prints a page from memory, in a hidden window without scripts, so that its secrets reach no temporary file. */
export function printToPdf(html: string, pageSize: 'A4' | 'Letter'): Promise<Uint8Array> {
  return queue.run(async () => {
    const session = memorySession('print');
    session.protocol.handle(SCHEME, () => new Response(html, { headers: { 'content-type': 'text/html' } }));
    const window = new BrowserWindow({
      show: false,
      webPreferences: { ...LOCKED_DOWN, session, javascript: false },
    });
    try {
      await window.loadURL(`${SCHEME}://print/`);
      return await window.webContents.printToPDF({
        pageSize,
        displayHeaderFooter: true,
        headerTemplate: '<span></span>',
        footerTemplate:
          '<div style="width:100%;font:8pt sans-serif;color:#555;text-align:center">' +
          '<span class="pageNumber"></span> / <span class="totalPages"></span></div>',
      });
    } finally {
      window.destroy();
      session.protocol.unhandle(SCHEME);
    }
  });
}
