import { isAgeFile } from '../../src/vault/file/age';

// macOS keeps a file's attributes on a USB stick under this prefix.
const isNamedAsBackup = (name: string): boolean => /^(?!\._).+\.sparekey($|[^a-z])/i.test(name);

export interface ChosenFiles {
  /** By a name that no other has. */
  backups: Map<string, File>;
  /** What else was selected, such as this page. */
  others: string[];
}

/** A file with a backup's name counts as one whatever is in it, so that a damaged one is reported as that. */
export async function sortChosenFiles(files: readonly File[]): Promise<ChosenFiles> {
  const chosen: ChosenFiles = { backups: new Map(), others: [] };
  for (const file of files) {
    if (!isNamedAsBackup(file.name) && !(await startsAsBackup(file))) {
      chosen.others.push(file.name);
      continue;
    }
    let name = file.name;
    for (let copy = 2; chosen.backups.has(name); copy++) name = `${file.name} (${copy})`;
    chosen.backups.set(name, file);
  }
  return chosen;
}

/** One that cannot be read may be a backup, and is reported as unreadable later. */
function startsAsBackup(file: File): Promise<boolean> {
  return file
    .slice(0, 64)
    .arrayBuffer()
    .then(
      (start) => isAgeFile(new Uint8Array(start)),
      () => true,
    );
}
