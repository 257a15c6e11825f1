// Makes a life from a seed, lives it, and cuts a life that breaks a rule down to a short story. Ids and salts stay
// random, so a step that picks among files can differ between two runs.
import fc from 'fast-check';
import { pick } from './actions/picking';
import { checkEnding } from './ending';
import * as product from './product';
import { BrokenRule } from './rules';
import { ACTIONS, THEMES } from './themes';
import { World } from './world';

const REPORT_EVERY = 100;

const themeOf = (seed) => pick(Object.keys(THEMES), seed);

/** With `theme`, only the seeds of such lives. */
export function seedsFrom(first, count, theme) {
  if (theme && !THEMES[theme]) throw new Error(`The themes are ${Object.keys(THEMES).join(', ')}.`);
  const seeds = [];
  for (let seed = first; seeds.length < count; seed++)
    if (!theme || themeOf(seed) === theme) seeds.push(seed);
  return seeds;
}

function lifeOf(seed) {
  const theme = themeOf(seed);
  const { weights, drives, syncing, slots = [0, 0, 1, 1, 2], mostSteps = 40 } = THEMES[theme];
  const step = fc.record({
    action: fc.constantFrom(...Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name))),
    slot: fc.constantFrom(...slots),
    drive: fc.constantFrom(...drives),
    a: fc.nat(99),
    b: fc.nat(99),
  });
  const life = fc.record({
    firstVersion: fc.constantFrom(...product.VERSIONS),
    // Few lives are long enough for the real schedule to thin anything, and the rules must hold under any schedule.
    eagerThinning: fc.boolean(),
    instantService: fc.constantFrom(false, false, true),
    acquainted: fc.constantFrom(true, true, false),
    steps: fc.array(step, { maxLength: mostSteps, size: 'max' }),
  });
  // Unbiased, or fast-check would favour very short lives and the first actions. Its first draws from neighbouring
  // seeds are alike, so the second life is taken.
  return { theme, syncing, ...fc.sample(life, { seed, numRuns: 2, unbiased: true })[1] };
}

/** Undefined if the rules hold. Otherwise the `kind` of failure, the `story`, and the `steps` that did anything. */
async function live(life) {
  const [undo, world] = [product.prepare(life), new World()];
  const [story, steps] = [[], []];
  try {
    await world.begin(life);
    for (const step of life.steps) {
      const [computer, who] = [world.computers[step.slot], 'ABC'[step.slot]];
      const drive = world.disks.drives[step.drive] ?? computer.cloud;
      steps.push(step);
      story.push(`${who} fails at ${step.action}`);
      world.doing = [];
      const line = await ACTIONS[step.action](world, { ...step, computer, drive });
      story.splice(-1, 1, ...(line ? [`${who} ${line}`] : []));
      if (!line) steps.pop();
    }
    story.push('The service recovers, and the person sees to every computer');
    world.doing = [];
    return await checkEnding(world);
  } catch (error) {
    const known = error instanceof BrokenRule;
    const kind = known ? error.message : `${error.name}: ${error.message.replace(/\S*\d\S*/g, '…')}`;
    return {
      kind,
      detail: known ? error.detail : error.stack,
      story: [...story, ...world.doing.map((line) => `  ${line}`)],
      steps,
    };
  } finally {
    world.end();
    undo();
  }
}

/** Leaves out ever shorter runs of steps, as long as the life fails in the same way. */
async function shrink(life, failure) {
  let shortest = failure;
  for (const size of [8, 4, 2, 1, 1]) {
    for (let end = shortest.steps.length; end > 0; end -= size) {
      const steps = shortest.steps.filter((_step, index) => index < end - size || index >= end);
      const again = steps.length < shortest.steps.length ? await live({ ...life, steps }) : undefined;
      if (again?.kind === failure.kind) shortest = again;
    }
  }
  return shortest;
}

function tell(seed, life, { kind, detail, story }) {
  const setting = [
    `theme ${life.theme}`,
    `version ${life.firstVersion}`,
    life.instantService ? 'one cloud folder for all' : 'a slow service',
    ...(life.syncing ? [life.acquainted ? 'all have synced' : 'all have only started sync'] : []),
    ...(life.eagerThinning ? ['eager thinning'] : []),
  ];
  return [`${kind}${detail ? ` (${detail})` : ''}`, `Seed ${seed}: ${setting.join(', ')}`, ...story].join(
    '\n  ',
  );
}

/** Lives one life for each seed, and tells the story of the first of each kind of failure. Returns the seeds by kind. */
export async function failuresIn(seeds, { shrinking, firstOnly, say }) {
  const failures = {};
  let passed = 0;
  for (const [index, seed] of seeds.entries()) {
    const life = lifeOf(seed);
    const failure = await live(life);
    if (failure) {
      if (!failures[failure.kind]) say(tell(seed, life, shrinking ? await shrink(life, failure) : failure));
      (failures[failure.kind] ??= []).push(seed);
      if (firstOnly) break;
    } else passed++;
    const lived = index + 1;
    if (lived % REPORT_EVERY === 0 || lived === seeds.length)
      say(
        `Seeds ${seeds[0]} to ${seed}: ${passed} lives passed, ${lived - passed} failed, ${seeds.length - lived} to go.`,
      );
  }
  return failures;
}
