import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { protocol, type ProtocolResponse, type Session } from 'electron';

export const SCHEME = 'sparekey';
export const APP_URL = `${SCHEME}://app/`;
export const PALETTE_URL = `${APP_URL}palette.html`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.woff2': 'font/woff2',
};

const NOT_FOUND: ProtocolResponse = { statusCode: 404, mimeType: 'text/plain', data: Buffer.alloc(0) };

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

function readPageFile(url: string): ProtocolResponse {
  const name = url === APP_URL ? 'index.html' : url.slice(APP_URL.length);
  const mimeType = url.startsWith(APP_URL) && /^[\w-]+\.\w+$/.test(name) ? TYPES[extname(name)] : undefined;
  if (!mimeType) return NOT_FOUND;
  try {
    const data = readFileSync(join(__dirname, '..', 'renderer', name));
    return {
      data,
      mimeType,
      charset: 'utf-8',
      headers: { 'content-security-policy': CONTENT_SECURITY_POLICY },
    };
  } catch {
    return NOT_FOUND;
  }
}

/** Serves the built window's own files, which all lie in one folder, and nothing else. */
export function servePages(session: Session): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- `handle` first loads all of `fetch`, which slows the launch
  session.protocol.registerBufferProtocol(SCHEME, ({ url }, respond) => respond(readPageFile(url)));
}
