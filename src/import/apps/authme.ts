import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import type { RawImport } from '../raw-import';
import { blocksIn } from '../generic/blocks';
import { readEntries } from './entries';
import { base64, flag, keyText, label } from './fields';
import type { Source } from '../source';

const FILE = z.object({ encrypted: flag, codes: base64 });
const BLOCK = z.object({ Name: label, Issuer: label, Secret: keyText, Type: label });

export function read({ json }: Source): RawImport {
  const { encrypted, codes } = FILE.parse(json);
  if (encrypted) throw new Refusal({ kind: 'unreadable.authmeStore' });
  const content = blocksIn(codes.toString());
  if (content.length === 0 && codes.toString().trim() !== '') throw new RangeError('No blocks');
  const raw = readEntries(content, BLOCK, (block) => ({
    issuer: block.Issuer,
    name: block.Name,
    secret: block.Secret,
    type: block.Type.replace(/^OTP_/, ''),
  }));
  return { ...raw, content };
}
