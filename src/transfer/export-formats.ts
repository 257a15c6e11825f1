export const EXPORT_FORMATS = [
  'google',
  'qr',
  'paper',
  'aegis',
  '2fas',
  'ente',
  'bitwarden',
  'uris',
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export function canEncrypt(format: ExportFormat): format is 'aegis' | '2fas' {
  return format === 'aegis' || format === '2fas';
}
