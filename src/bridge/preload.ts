import { contextBridge, ipcRenderer } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';
import type { Bridge, Events } from './contract';

const bridge: Bridge = {
  call: (name, request) => ipcRenderer.invoke(CALL_CHANNEL, name, request),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_event, name: keyof Events, payload: string) => listener(name, payload));
  },
};

contextBridge.exposeInMainWorld('sparekey', bridge);
