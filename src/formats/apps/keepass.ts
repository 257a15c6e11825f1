import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { isAccountUri, percentDecoded, type Draft } from '../../otp/uri';
import type { Format } from '../format';
import { addDraft, draftOfCodeField } from '../input/entries';
import { encodedSecret } from '../input/fields';
import { startsWith } from '../input/source';
import { noFindings, type Findings } from '../reading';

type Fields = Map<string, string>;
type Item = Omit<Draft, 'secret'>;

const ELEMENT_NODE = 1;

export const keePass: Format = {
  name: 'KeePass',
  recognises: (source) => startsWith(source, '\x03\xd9\xa2\x9a'),
  async read(source) {
    if (startsWith(source, '\x03\xd9\xa2\x9a\x65')) {
      throw new Refusal('This is a KeePass 1 database; import it into KeePassXC and save it as KDBX first.');
    }
    const { openKdbx } = await import('../crypto/kdbx');
    return readDatabase(await openKdbx(source));
  },
};

export const keePassXml: Format = {
  name: 'KeePass',
  recognises: ({ text }) => text.slice(0, 500).includes('<KeePassFile'),
  async read({ text }) {
    const { parseDatabaseXml } = await import('../crypto/kdbx');
    return readDatabase(parseDatabaseXml(text.slice(text.indexOf('<KeePassFile'))));
  },
};

function readDatabase(database: Element): Findings {
  const findings = noFindings();
  const recycleBin = textOf(children(database, 'Meta')[0], 'RecycleBinUUID');
  let count = 0;
  let recycled = 0;

  const visit = (group: Element, path: string[], inBin: boolean): void => {
    // An entry's earlier versions are inside its History element, so they are not among these.
    for (const entry of children(group, 'Entry')) {
      const drafts = draftsOf(entry, path);
      if (inBin) recycled += drafts.length;
      else for (const draft of drafts) addDraft(findings, draft, `Entry ${++count}`);
    }
    for (const inner of children(group, 'Group')) {
      const isBin = recycleBin !== '' && textOf(inner, 'UUID') === recycleBin;
      visit(inner, [...path, textOf(inner, 'Name')], inBin || isBin);
    }
  };
  for (const top of children(database, 'Root').flatMap((root) => children(root, 'Group')))
    visit(top, [], false);

  if (recycled > 0)
    findings.warnings.push(`Left out ${counted(recycled, 'account')} in KeePass's recycle bin.`);
  return findings;
}

/** KeePassXC, KeePass and its plug-ins each have their own fields, and one entry can hold several. */
function draftsOf(entry: Element, path: string[]): Draft[] {
  const fields: Fields = new Map(
    children(entry, 'String').map((pair) => [textOf(pair, 'Key'), textOf(pair, 'Value')]),
  );
  const item: Item = {
    issuer: fields.get('Title'),
    name: fields.get('UserName'),
    note: fields.get('Notes'),
    groups: [path.join('/'), ...textOf(entry, 'Tags').split(/[,;]/)],
  };
  const drafts = [
    fromOtpField(fields, item),
    fromSeedField(fields, item),
    fromBuiltIn('TimeOtp', fields, item),
    fromBuiltIn('HmacOtp', fields, item),
  ];
  return drafts.filter((draft) => draft !== undefined);
}

function fromOtpField(fields: Fields, item: Item): Draft | undefined {
  const otp = fields.get('otp')?.trim();
  if (!otp) return undefined;
  if (isAccountUri(otp) || !/(^|&)key=/i.test(otp)) return draftOfCodeField(otp, item);
  // The KeeOtp plug-in's form.
  const setting = (name: string): string =>
    percentDecoded(new RegExp(`(?:^|&)${name}=([^&]*)`, 'i').exec(otp)?.[1] ?? '');
  return {
    ...item,
    ...secretIn(setting('key'), setting('encoding') || 'base32'),
    type: setting('type'),
    digits: setting('size'),
    period: setting('step'),
    counter: setting('counter'),
    algorithm: setting('otpHashMode'),
  };
}

function fromSeedField(fields: Fields, item: Item): Draft | undefined {
  const seed = fields.get('TOTP Seed')?.trim();
  if (!seed) return undefined;
  const [period, digits, third] = (fields.get('TOTP Settings') ?? '').split(';').map((part) => part.trim());
  // The third place holds a time server's address or an algorithm.
  const algorithm = third?.includes('/') ? undefined : third;
  return draftOfCodeField(
    seed,
    digits === 'S' ? { ...item, type: 'steam' } : { ...item, period, digits, algorithm },
  );
}

// https://keepass.info/help/base/placeholders.html#otp
function fromBuiltIn(prefix: 'TimeOtp' | 'HmacOtp', fields: Fields, item: Item): Draft | undefined {
  const field = (name: string): string | undefined => fields.get(`${prefix}-${name}`);
  const suffix = ['', '-Hex', '-Base32', '-Base64'].find((ending) => field(`Secret${ending}`));
  if (suffix === undefined) return undefined;
  const draft = { ...item, ...secretIn(field(`Secret${suffix}`) ?? '', suffix.slice(1) || 'utf8') };
  if (prefix === 'HmacOtp') return { ...draft, type: 'hotp', counter: field('Counter') };
  return { ...draft, digits: field('Length'), period: field('Period'), algorithm: field('Algorithm') };
}

function secretIn(text: string, encodingName: string): Pick<Draft, 'secret' | 'problem'> {
  const encoding = encodingName.toLowerCase();
  if (encoding === 'hex' || encoding === 'base64') return encodedSecret(text, encoding);
  if (encoding === 'utf8') return { secret: Buffer.from(text) };
  return encoding === 'base32'
    ? { secret: text }
    : { secret: text, problem: 'Its secret has an unknown encoding.' };
}

function children(parent: Element, name: string): Element[] {
  return Array.from(parent.childNodes).filter(
    (node): node is Element => node.nodeType === ELEMENT_NODE && node.nodeName === name,
  );
}

function textOf(parent: Element | undefined, name: string): string {
  const element = parent && children(parent, name)[0];
  return element?.protectedValue?.getText() ?? element?.textContent ?? '';
}
