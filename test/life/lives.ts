import fc from 'fast-check';
import { vi } from 'vitest';
import * as retention from '../../src/store/snapshots/retention';
import { STANDARD_COST } from '../../src/vault/keys/password-key';
import { CHEAP } from '../support/vaults';
import { ACTIONS, THEMES } from './actions';
import { SYNC_ACTIONS, SYNC_THEMES } from './sync-actions';
import { SyncWorld } from './sync-world';
import { World } from './world';

function stepsWith(weights) {
  const step = fc.record({
    action: fc.constantFrom(...Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name))),
    slot: fc.constantFrom(0, 0, 1, 1, 2),
    drive: fc.constantFrom(0, 0, 0, 1),
    a: fc.nat(99),
    b: fc.nat(99),
  });
  return fc.array(step, { maxLength: 40, size: 'max' });
}

const lifeWith = (themes) =>
  fc.record({
    firstVersion: fc.constantFrom(2, 1),
    // Few lives are long enough for the real schedule to thin anything, and the rules must hold under any schedule.
    eagerThinning: fc.boolean(),
    // Unbiased, or fast-check would favour very short lives and the first actions.
    steps: fc.noBias(fc.oneof(...Object.values(themes).map(stepsWith))),
  });

async function live({ firstVersion, eagerThinning, steps }, { Setting, actions }) {
  if (eagerThinning) vi.spyOn(retention, 'expendable').mockImplementation((copies) => copies.slice(1));
  const world = new Setting();
  const story = [];
  try {
    await world.begin(firstVersion);
    for (const { action, slot, drive, a, b } of steps) {
      const picks = { slot, computer: world.computers[slot], drive: world.disks.drives[drive], a, b };
      story.push(`${'ABC'[slot]}: ${action} fails`);
      const line = await actions[action](world, picks);
      story.splice(-1, 1, ...(line ? [`${'ABC'[slot]} ${line}`] : []));
    }
    await world.checkEnding?.();
  } catch (error) {
    throw new Error([error.message, ...story].join('\n  '), { cause: error });
  } finally {
    world.end();
    vi.restoreAllMocks();
  }
}

const KINDS = {
  recovery: { Setting: World, actions: ACTIONS, themes: THEMES },
  sync: { Setting: SyncWorld, actions: SYNC_ACTIONS, themes: SYNC_THEMES },
};

/** Throws the shortest story that it can find of a life that breaks a rule. */
export function checkLives(kind, seed, numRuns) {
  Object.assign(STANDARD_COST, CHEAP);
  const endOnFailure = process.env.LIVES_SHRINK === 'no';
  return fc.assert(
    fc.asyncProperty(lifeWith(KINDS[kind].themes), (life) => live(life, KINDS[kind])),
    { seed, numRuns, endOnFailure, includeErrorInReport: true },
  );
}
