import { decodedSecret, secretText } from '../../otp/secret';
import { spelled } from '../../otp/setting-names';
import type { Draft } from '../../otp/uri';

const DEFAULTS = { algorithm: 'SHA1', digits: '6', period: '30' } as const;

/** The secrets that a file's entries account for, however each is spelled. */
export class KnownSecrets {
  readonly #drafts = new Map<string, Map<string, Draft>>();

  constructor(drafts: Iterable<Draft>) {
    for (const draft of drafts) this.add(draft);
  }

  add(draft: Draft): void {
    const settings = [draft.algorithm, draft.digits, draft.period].join();
    for (const spelling of spellingsOf(draft))
      this.#drafts.set(
        spelling,
        (this.#drafts.get(spelling) ?? new Map<string, Draft>()).set(settings, draft),
      );
  }

  /** A known secret with a setting that no entry has for it is another code. */
  has(draft: Draft): boolean {
    const settings = [draft.algorithm, draft.digits, draft.period].join();
    return spellingsOf(draft).some((spelling) => {
      const known = this.#drafts.get(spelling);
      if (!known || known.has(settings)) return known !== undefined;
      for (const other of known.values()) if (agrees(draft, other)) return true;
      return false;
    });
  }
}

function agrees(draft: Draft, known: Draft): boolean {
  if (known.problem !== undefined || /^(steam|motp|yandex)$/i.test(known.type ?? '')) return true;
  return (['algorithm', 'digits', 'period'] as const).every((setting) => {
    const [own, theirs] = [draft, known].map((one) => spelled(setting, String(one[setting] ?? '')));
    return !own || own === (theirs || DEFAULTS[setting]);
  });
}

function spellingsOf({ secret, encoding }: Draft): string[] {
  if (!secret) return [];
  if (typeof secret !== 'string') return [secretText(secret)];
  const written = secret.toUpperCase().replace(/[\s=-]/g, '');
  try {
    return encoding ? [written, secretText(decodedSecret(secret, spelled('encoding', encoding)))] : [written];
  } catch {
    return [written];
  }
}
