// The camera is the one permission that can be granted, and only while the user has its view open.
import { systemPreferences } from 'electron';
import { guardsMediaAccess } from '../platform';

let allowed = false;

export const isCameraAllowed = (): boolean => allowed;

export async function allowCamera(): Promise<void> {
  allowed = true;
  if (guardsMediaAccess(process.platform)) await systemPreferences.askForMediaAccess('camera');
}

export function denyCamera(): void {
  allowed = false;
}
