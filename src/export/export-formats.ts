import { asMessage, type Message } from '../messages/message';
import {
  APP_NAMES,
  encryptionOf,
  FILE_KINDS,
  fileKindOf,
  RECEIVING_APPS,
  type AppName,
} from './receivers/receiving-apps';

/** Every receiving app, and paper. */
export type ExportFormat = AppName | 'paper';
export const EXPORT_FORMATS: readonly ExportFormat[] = [...APP_NAMES, 'paper'];

/** What a user is told of a receiving app. */
export interface AppView {
  name: AppName;
  title: Message;
  runsOn?: Message;
  route: 'google' | 'qr' | 'encrypted-file' | 'unencrypted-file';
  steps: Message;
}

export function appView(name: AppName): AppView {
  const { title, runsOn, route, steps } = RECEIVING_APPS[name];
  const file = encryptionOf(name) === 'never' ? 'unencrypted-file' : 'encrypted-file';
  return {
    name,
    title: asMessage(title),
    runsOn,
    steps,
    route: route === 'google' || route === 'qr' ? route : file,
  };
}

/** Empty for a folder of pictures. */
export function extensionOf(name: AppName): string {
  const kind = fileKindOf(name);
  return kind ? FILE_KINDS[kind].extension : '';
}
