import { sentences, type Message, type PlainKind } from '../messages/message';

/** From best to worst. `skipped`: this system cannot be asked. `warning`: Sparekey works, but less well than it could. */
const STATUSES = ['skipped', 'ok', 'warning', 'failed'] as const;

export type Status = (typeof STATUSES)[number];

/** A report is pasted in public, so its parameters are only numbers and error codes: never a path or a name. */
export type Finding =
  | { status: 'skipped' | 'ok'; detail: Message; advice?: undefined }
  | { status: 'warning' | 'failed'; detail: Message; advice: Message };

export type Check = { id: string; title: Message } & Finding;

export type Sentence = Message | PlainKind;

const messageOf = (sentence: Sentence): Message =>
  typeof sentence === 'string' ? { kind: sentence } : sentence;

export const paragraph = (first: Sentence, ...rest: Sentence[]): Message =>
  sentences([messageOf(first), ...rest.map(messageOf)]);

export const skipped = (detail: Sentence): Finding => ({ status: 'skipped', detail: messageOf(detail) });
export const ok = (detail: Sentence): Finding => ({ status: 'ok', detail: messageOf(detail) });

const trouble =
  (status: 'warning' | 'failed') =>
  (detail: Sentence, advice: Sentence, ...more: Sentence[]): Finding => ({
    status,
    detail: messageOf(detail),
    advice: paragraph(advice, ...more),
  });
export const warning = trouble('warning');
export const failed = trouble('failed');

export const named = (id: string, title: Sentence, finding: Finding): Check => ({
  id,
  title: messageOf(title),
  ...finding,
});

/** One finding that tells them all, as bad as the worst. */
export function combine(first: Finding, ...rest: Finding[]): Finding {
  const all = [first, ...rest];
  const worst = all.reduce((a, b) => (STATUSES.indexOf(b.status) > STATUSES.indexOf(a.status) ? b : a));
  const detail = paragraph(first.detail, ...rest.map((finding) => finding.detail));
  const distinct = new Map(all.flatMap(({ advice }) => (advice ? [[JSON.stringify(advice), advice]] : [])));
  const [advice, ...more] = distinct.values();
  return worst.advice && advice
    ? { ...worst, detail, advice: paragraph(advice, ...more) }
    : { ...worst, detail };
}

export const MEBIBYTE = 1024 * 1024;

/** "256 MiB", "12.5 GiB". */
export function size(bytes: number): Message {
  const mebibytes = bytes / MEBIBYTE;
  return mebibytes < 1024
    ? { kind: 'doctor.size.mebibytes', amount: Math.floor(mebibytes) }
    : { kind: 'doctor.size.gibibytes', amount: toTenths(mebibytes / 1024) };
}

export const toTenths = (amount: number): number => Math.round(amount * 10) / 10;
