// What the user did, and which of it each computer and file has heard of. It has no clock and shares no code with
// Sparekey. A `Memory` is never changed in place.

export class Memory {
  constructor(held = [], deeds = [], replaced = []) {
    /** Secrets. */
    this.held = new Set(held);
    /** `{secret, field, value, after}`, where `after` are the deeds that the user could see when doing this one. */
    this.deeds = new Set(deeds);
    /** Passwords and recovery keys. */
    this.replaced = new Set(replaced);
  }

  /** Accounts only: a computer takes on a change of keys with `replacing`. */
  hearing(...others) {
    const all = [this, ...others];
    const [held, deeds] = [all.flatMap((one) => [...one.held]), all.flatMap((one) => [...one.deeds])];
    return new Memory(held, deeds, this.replaced);
  }

  replacing(...credentials) {
    return new Memory(this.held, this.deeds, [...this.replaced, ...credentials]);
  }

  scanning(secret) {
    if (this.held.has(secret)) return this.isLive(secret) ? this : this.setting(secret, 'live', true);
    const scan = { secret, field: 'live', value: true, after: [] };
    const origin = { secret, field: 'origin', after: [] };
    return new Memory([...this.held, secret], [...this.deeds, scan, origin], this.replaced);
  }

  setting(secret, field, value) {
    const deed = { secret, field, value, after: this.#deedsOn(secret, field) };
    return new Memory(this.held, [...this.deeds, deed], this.replaced);
  }

  counting(secret, { corrections, counter }) {
    return this.setting(secret, 'counter', {
      corrections,
      counter,
      origins: this.#deedsOn(secret, 'origin'),
    });
  }

  /** Leaves only that the account was deleted, and its counter. */
  purging(secret) {
    const { held, deeds, replaced } = this.counting(secret, this.counter(secret)).setting(
      secret,
      'live',
      false,
    );
    held.delete(secret);
    const stays = (deed) => deed.secret !== secret || ['live', 'counter'].includes(deed.field);
    return new Memory(held, [...deeds].filter(stays), replaced);
  }

  /** The values that nobody has knowingly overwritten. */
  standing(secret, field) {
    const deeds = this.#deedsOn(secret, field);
    const overwritten = new Set(deeds.flatMap(({ after }) => after));
    return deeds.filter((deed) => !overwritten.has(deed)).map(({ value }) => value);
  }

  isLive(secret) {
    return this.held.has(secret) && this.standing(secret, 'live').includes(true);
  }

  /** The latest correction wins, and after it the furthest step. A fresh scan has nothing of a deleted account's. */
  counter(secret) {
    const all = this.#deedsOn(secret, 'counter').map(({ value }) => value);
    const values = all.filter(({ origins }) => origins.some((origin) => this.deeds.has(origin)));
    const ranked = values.sort((a, b) => a.corrections - b.corrections || a.counter - b.counter);
    return ranked.at(-1) ?? { corrections: 0, counter: 0 };
  }

  #deedsOn(secret, field) {
    return [...this.deeds].filter((deed) => deed.secret === secret && deed.field === field);
  }
}
