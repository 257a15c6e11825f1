import type { Socket } from 'node:net';

// The package's own types leave this out.
declare module '@homebridge/dbus-native' {
  export function createClient(options: { stream: Socket; authMethods: string[] }): MessageBus;
}
