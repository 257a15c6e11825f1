import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { isAccountUri, percentDecoded, type Draft } from '../../otp/uri';
import { gunzip, openKdbx, parseDatabaseXml } from '../crypto/kdbx';
import { rawImport, type RawImport, type ItemDetails as Item } from '../raw-import';
import { addDraft, draftOfCodeField, entryAt } from './entries';
import { startsWith, type Source } from '../source';
import { children, descendant } from '../syntax/xml';

type Fields = Map<string, string>;
/** The content of an attached file by its number. */
type Binaries = (reference: string) => Buffer | undefined;

const OWN_DATABASE = 'KeePassOTP.DB';

export async function read(source: Source): Promise<RawImport> {
  if (startsWith(source, '\x03\xd9\xa2\x9a\x65')) {
    throw new Refusal({ kind: 'keepass.version1' });
  }
  const { root, binaries } = await openKdbx(source);
  return readDatabase(
    root,
    binaries.length > 0 ? (reference) => binaries[Number(reference)] : binariesIn(root),
  );
}

export function readXml({ text }: Source): RawImport {
  const root = parseDatabaseXml(text.slice(text.indexOf('<KeePassFile')));
  return readDatabase(root, binariesIn(root));
}

function readDatabase(database: Element, binaries: Binaries): RawImport {
  const meta = descendant(database, 'Meta');
  const content: object[] = [
    pairsIn(descendant(meta, 'CustomData'), 'Item').filter(({ label }) => label !== OWN_DATABASE),
  ];
  const raw = rawImport({ content });
  const recycleBin = textOf(meta, 'RecycleBinUUID');

  function addEntry(entry: Element, path: string[], inBin: boolean): void {
    const fields: Fields = new Map(pairsIn(entry, 'String').map(({ label, value }) => [label, value]));
    const item: Item = {
      issuer: fields.get('Title'),
      name: fields.get('UserName'),
      note: fields.get('Notes'),
      groups: [path.join('/'), ...textOf(entry, 'Tags').split(/[,;]/)],
    };
    const drafts = takeDrafts(fields, item);
    if (inBin) {
      raw.leftOut.push(...drafts);
      return;
    }
    const rest = [...fields].map(([label, value]) => ({ label, value }));
    const from = { fields: [...rest, ...pairsIn(descendant(entry, 'CustomData'), 'Item')] };
    content.push(from);
    raw.items.set(from, item);
    for (const draft of drafts) addDraft(raw, draft, entryAt(raw.entries.length), { from });
    for (const file of children(entry, 'Binary')) {
      const bytes = binaries(descendant(file, 'Value')?.getAttribute('Ref') ?? '');
      if (bytes) raw.attachments.push({ name: textOf(file, 'Key'), bytes });
    }
  }

  function visit(group: Element, path: string[], inBin: boolean): void {
    // An entry's earlier versions are inside its History element, so they are not among these.
    for (const entry of children(group, 'Entry')) addEntry(entry, path, inBin);
    for (const inner of children(group, 'Group')) {
      const isBin = recycleBin !== '' && textOf(inner, 'UUID') === recycleBin;
      visit(inner, [...path, textOf(inner, 'Name')], inBin || isBin);
    }
  }
  for (const top of children(database, 'Root').flatMap((root) => children(root, 'Group')))
    visit(top, [], false);

  const own = pairsIn(descendant(meta, 'CustomData'), 'Item').find(
    ({ label }) => label === OWN_DATABASE,
  )?.value;
  if (own) {
    raw.attachments.push({
      name: { kind: 'place.keePassPlugin' },
      bytes: Buffer.from(own, 'base64'),
      wayOut: { kind: 'keepass.pluginDatabaseLocked' },
    });
  }
  if (raw.leftOut.length > 0) raw.warnings.push({ kind: 'keepass.recycleBin', count: raw.leftOut.length });
  return raw;
}

/** KeePassXC, KeePass and its plug-ins each have their own fields. Those that give a code are taken out of `fields`. */
function takeDrafts(fields: Fields, item: Item): Draft[] {
  const kinds: [RegExp, Draft | undefined][] = [
    [/^otp$/, fromOtpField(fields, item)],
    [/^TOTP Seed$/, fromSeedField(fields, item)],
    [/^TimeOtp-(?!Secret)/, fromBuiltIn('TimeOtp', fields, item)],
    [/^HmacOtp-(?!Secret)/, fromBuiltIn('HmacOtp', fields, item)],
  ];
  for (const name of fields.keys())
    if (kinds.some(([names, draft]) => draft && names.test(name))) fields.delete(name);
  return kinds.flatMap(([, draft]) => draft ?? []);
}

function fromOtpField(fields: Fields, item: Item): Draft | undefined {
  const otp = fields.get('otp')?.trim();
  if (!otp) return undefined;
  if (isAccountUri(otp) || !/(^|&)key=/i.test(otp)) return draftOfCodeField(otp, item);
  // The KeeOtp plug-in's form.
  const setting = (name: string): string =>
    percentDecoded(new RegExp(`(?:^|&)(?:${name})=([^&]*)`, 'i').exec(otp)?.[1] ?? '');
  return {
    ...item,
    secret: setting('key'),
    encoding: setting('encoding'),
    type: setting('type'),
    digits: setting('size|digits'),
    period: setting('step|period'),
    counter: setting('counter'),
    algorithm: setting('otpHashMode|algorithm'),
  };
}

function fromSeedField(fields: Fields, item: Item): Draft | undefined {
  const seed = fields.get('TOTP Seed')?.trim();
  if (!seed) return undefined;
  const settings = fields.get('TOTP Settings') ?? '';
  if (isAccountUri(settings)) return draftOfCodeField(settings.includes(seed) ? settings : seed, item);
  const [period, digits, third] = settings.split(';').map((part) => part.trim());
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
  const draft = { ...item, secret: field(`Secret${suffix}`), encoding: suffix.slice(1) || 'utf8' };
  fields.delete(`${prefix}-Secret${suffix}`);
  if (prefix === 'HmacOtp') return { ...draft, type: 'hotp', counter: field('Counter') };
  return { ...draft, digits: field('Length'), period: field('Period'), algorithm: field('Algorithm') };
}

/** Before KDBX 4, attached files are in the XML. Each is given once, however many entries share it. */
function binariesIn(root: Element): Binaries {
  const stored = new Map(
    children(descendant(root, 'Meta', 'Binaries')).map((file) => [file.getAttribute('ID'), file]),
  );
  let room: number = LIMITS.unpackedBytes;
  return (reference) => {
    const file = stored.get(reference);
    if (!file) return undefined;
    stored.delete(reference);
    const packed = Buffer.from(file.protectedValue?.getBinary() ?? Buffer.from(file.textContent, 'base64'));
    const isPacked = file.getAttribute('Compressed') === 'True' && packed.length > 0;
    const bytes = isPacked ? gunzip(packed, Math.max(1, room)) : packed;
    room -= bytes.length;
    return bytes;
  };
}

function pairsIn(parent: Element | undefined, name: string): { label: string; value: string }[] {
  return children(parent, name).map((pair) => ({ label: textOf(pair, 'Key'), value: textOf(pair, 'Value') }));
}

function textOf(parent: Element | undefined, name: string): string {
  const element = descendant(parent, name);
  return element?.protectedValue?.getText() ?? element?.textContent ?? '';
}
