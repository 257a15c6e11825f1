// What a later release might write into format version 3.
import { randomUUID } from 'node:crypto';
import { canonical } from '../../src/vault/ordering';
import { hashOf } from '../../src/vault/bytes';

/** The record after an edit of a field, by the rules of docs/reference/vault-format.md. */
export function withEdit(record, name, value, id = randomUUID()) {
  const { origins = { [record.id]: record.changedAt }, ...fields } = record.edits ?? {};
  const shown = name === 'labels' ? { issuer: record.issuer, name: record.name } : record[name];
  const { versions, replaced } = fields[name] ?? {
    versions: shown === undefined ? [] : [{ id: hashOf(canonical(shown), 16) }],
    replaced: [],
  };
  const field = {
    versions: [{ id }],
    replaced: [...new Set([...replaced, ...versions.map((each) => each.id)])].sort(),
  };
  return {
    ...record,
    ...(name === 'labels' ? value : { [name]: value }),
    changedAt: record.changedAt + 1,
    edits: { origins, ...fields, [name]: field },
  };
}

export const PASSKEY = {
  id: '00000000-0000-4000-8000-000000000001',
  type: 'passkey',
  issuer: 'Later',
  name: 'ada',
  privateKey: { curve: 'P-256', d: 'only a later Sparekey can use this' },
  note: '',
  groups: [],
  favourite: false,
  createdAt: 5,
  changedAt: 5,
  trashedAt: null,
};
