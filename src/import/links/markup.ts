import { percentDecoded } from '../../otp/uri';
import { checkTagCount } from '../syntax/text';

const TAG = /<\/?([a-z][a-z0-9]{0,20})(?=[\s/>])[^<>]*>/gi;
const MARKUP = /<\/(?:html|body|code|a|p|td|div|li|pre|span|string|value)>|<br ?\/?>/i;
const WITHIN_A_WORD = new Set(['wbr', 'span', 'b', 'i', 'u', 'em', 'strong', 'font', 'mark']);
const LINK_IN_ATTRIBUTE = /=\s?(?:"([^"]*otpauth[^"]*)"|'([^']*otpauth[^']*)')/i;
const QUOTED_PRINTABLE =
  /^content-transfer-encoding: ?quoted-printable|secret=3D\w{1,200}&(?:amp;)?\w{1,20}=3D/im;

/** The text of a saved web page or mail as it reads on screen. Any other text comes back as it is. */
export async function withoutMarkup(raw: string): Promise<{ text: string; wasHtml: boolean }> {
  const text = withoutMailEncoding(raw);
  if (!MARKUP.test(text)) return { text, wasHtml: false };
  checkTagCount(text);

  // Strict, because "&period=" and "&copy=" in an unescaped link are parameters.
  const { decodeHTMLStrict } = await import('entities/decode');
  const targets = new Set<string>();
  const shown = decodeHTMLStrict(
    text.replace(TAG, (tag, name: string) => {
      const target = tag.length < 20_000 ? LINK_IN_ATTRIBUTE.exec(tag) : null;
      if (target) targets.add(decodeHTMLStrict(target[1] ?? target[2] ?? ''));
      if (WITHIN_A_WORD.has(name.toLowerCase())) return '';
      return name.toLowerCase() === 'br' ? '\n' : '\n\n';
    }),
  );
  // A link whose text is its own address is one account.
  for (const line of targets.size > 0 ? shown.split('\n') : []) targets.delete(line.trim());
  return { text: [shown, ...targets].join('\n\n'), wasHtml: true };
}

export function withoutMailEncoding(text: string): string {
  if (!QUOTED_PRINTABLE.test(text)) return text;
  return text
    .replaceAll('=\n', '')
    .replace(/(?:=[0-9A-F]{2}){1,999}/g, (run) => percentDecoded(run.replaceAll('=', '%')));
}
