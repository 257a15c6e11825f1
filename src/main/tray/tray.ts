import { isDeepStrictEqual } from 'node:util';
import { Menu, Tray } from 'electron';
import { SerialQueue } from '../../base/serial-queue';
import type { TrayState } from '../../doctor/desktop';
import { trayIcon } from '../platform';
import { desktopHasTray, watchTrayHost } from '../linux/tray-host';
import { t } from '../text';
import { trayMenu, type TrayActions, type TrayStatus } from './tray-menu';
import { assetPath } from '../windows/window';

/** The tray icon, which exists for just as long as something shows it. */
export class TrayIcon {
  readonly #reviews = new SerialQueue();
  #tray: Tray | undefined;
  #status: TrayStatus = { stage: 'locked', welcoming: false, backups: undefined };

  constructor(
    private readonly actions: TrayActions,
    private readonly onReview: (shown: boolean) => void,
  ) {}

  async start(): Promise<void> {
    await watchTrayHost(() => void this.review());
    await this.review();
  }

  /** Asks the desktop afresh, and adds or removes the icon. */
  review(): Promise<TrayState> {
    return this.#reviews.run(async () => {
      const hasTray = await desktopHasTray();
      if (hasTray) this.#add();
      else this.#remove();
      this.onReview(hasTray === true);
      if (hasTray === undefined) return 'no-bus';
      return hasTray ? 'shown' : 'absent';
    });
  }

  show(status: TrayStatus): void {
    if (isDeepStrictEqual(status, this.#status)) return;
    this.#status = status;
    this.#draw();
  }

  #add(): void {
    if (this.#tray) return;
    const { asset, clickOpensWindow } = trayIcon(process.platform);
    this.#tray = new Tray(assetPath(asset));
    if (clickOpensWindow) this.#tray.on('click', this.actions.openWindow);
    this.#draw();
  }

  #remove(): void {
    this.#tray?.destroy();
    this.#tray = undefined;
  }

  #draw(): void {
    this.#tray?.setToolTip(t('desktop.tray.tip', { locked: this.#status.stage === 'locked' }));
    this.#tray?.setContextMenu(Menu.buildFromTemplate(trayMenu(this.#status, this.actions)));
  }
}
