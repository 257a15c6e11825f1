// What the app and the command line do: a change, then a round. Each gives the round's report, in English.
import { startSync } from '../../src/restore/join';
import { inEnglish } from './english';

export const catchUp = async (vault, options) => inEnglish(await vault.catchUp(options));

export const audit = (vault) => catchUp(vault, { audit: true });

export const backUpTo = (vault, folder) => vault.backups.addFolder(folder).then(() => catchUp(vault));

export const syncIn = (vault, folder, name) => startSync(vault, folder, name).then(() => catchUp(vault));

export const syncProblems = ({ sync }) => inEnglish(sync.report.problems);
