// What the person does with accounts.
import { createHash } from 'node:crypto';
import * as product from '../product';
import { QR_CODES } from '../world';
import { pick } from './picking';

const accountsOf = ({ vault }) =>
  vault.document.accounts.toSorted((a, b) => a.issuer.localeCompare(b.issuer));

function openEdit(computer, number) {
  // Mostly the same account, so that edits meet.
  const shown = pick(accountsOf(computer), number % 2 ? 0 : number >> 1);
  computer.dialog = shown && { shown, memory: computer.memory };
  return shown;
}

/** Through the dialog that is open, if one is. Sync may run between looking and saving, as it does in the command line. */
function editing(field, valueFor) {
  return async (world, { computer, a, b }) => {
    const wasOpen = computer.dialog !== undefined;
    if (!wasOpen && !openEdit(computer, a)) return undefined;
    const takesIn = computer.syncing && b % 3 < (wasOpen ? 2 : 1);
    if (takesIn) {
      world.service.catchUp(computer.cloud);
      await world.sit(computer);
    }
    const { shown, memory: onScreen } = computer.dialog;
    computer.dialog = undefined;
    const [held, value] = [
      accountsOf(computer).find(({ secret }) => secret === shown.secret),
      valueFor(world, shown, b),
    ];
    if (!held || value === shown[field] || value === held[field]) return takesIn ? 'syncs' : undefined;
    const how = `${wasOpen ? ', in the dialog that was open' : ''}${takesIn ? ', after a round of sync' : ''}`;
    world.doing.push(`editing ${shown.issuer}${how}`);
    await world.sit(computer, {
      work: (vault) => product.edit(vault, shown, { [field]: value }),
      remember: (memory) => memory.setting(shown.secret, field, value, onScreen),
    });
    return `sets the ${field} of ${shown.issuer} to ${JSON.stringify(value)}${how}`;
  };
}

function counting(counterFor) {
  return async (world, { computer, b }) => {
    const held = accountsOf(computer).find(({ type }) => type === 'hotp');
    const counter = held && counterFor(held.counter, b);
    if (!held || counter < 0 || counter === held.counter) return undefined;
    const lowers = counter < held.counter;
    await world.sit(computer, {
      work: (vault) => (lowers ? product.lowerCounter(vault, held, counter) : product.nextCode(vault, held)),
      remember: (memory) => memory.counting(held.secret, counter, { lowers }),
    });
    return lowers ? `lowers the counter from ${held.counter} to ${counter}` : `uses code ${counter}`;
  };
}

export const ACCOUNTS = {
  async scan(world, { computer, a }) {
    const code = pick(QR_CODES, a);
    const held = accountsOf(computer).find(({ secret }) => secret === code.secret);
    const deleted = computer.vault.document.tombstones.some(({ id, digest }) =>
      createHash('sha256').update(`${id}:${code.secret}`).digest('hex').startsWith(digest),
    );
    // With other settings, or after a deletion, it would rightly be a second account, which the model has no room for.
    if (held ? held.digits !== code.digits : deleted) return undefined;
    const remember = (memory) => {
      const { secret, counter } = code;
      const next = held?.trashedAt
        ? memory.setting(secret, 'live', true)
        : held
          ? memory
          : memory.scanning(secret);
      return counter > held?.counter ? next.counting(secret, counter) : next;
    };
    await world.sit(computer, {
      work: (vault) => product.scan(vault, code),
      remember,
    });
    return `scans ${code.issuer}`;
  },

  openEdit(_world, { computer, a }) {
    const shown = openEdit(computer, a);
    return shown && `opens Edit on ${shown.issuer}, and leaves it open`;
  },

  note: editing('note', (world, { note }, b) => [b % 2 ? note : '', world.fresh('line')].join('\n')),
  groups: editing('groups', (world, { groups }, b) => [...groups.slice(b % 2), world.fresh('group')]),
  rename: editing('name', (world) => world.fresh('name')),
  star: editing('favourite', (_world, { favourite }) => !favourite),
  digits: editing('digits', (_world, _shown, b) => 6 + ((b >> 2) % 3)),
  nextCode: counting((counter) => counter + 1),
  lowerCounter: counting((counter, b) => (b % 2 ? counter - 1 : 0)),

  async trash(world, { computer, a }) {
    const held = pick(accountsOf(computer), a);
    if (!held) return undefined;
    const live = held.trashedAt !== null;
    await world.sit(computer, {
      work: (vault) => product.setTrashed(vault, held, !live),
      remember: (memory) => memory.setting(held.secret, 'live', live),
    });
    return `${live ? 'untrashes' : 'trashes'} ${held.issuer}`;
  },

  async purge(world, { computer, a }) {
    const held = pick(accountsOf(computer), a);
    if (!held) return undefined;
    world.deleted.add(held.secret);
    computer.dialog = undefined;
    await world.sit(computer, {
      work: (vault) => product.deleteForGood(vault, held),
      remember: (memory) => memory.purging(held.secret),
      deleting: held.secret,
    });
    return `deletes ${held.issuer} for good`;
  },
};
