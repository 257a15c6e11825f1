import { release } from 'node:os';
import { engines, version } from '../../package.json';
import { shortList, type Message } from '../messages/message';
import { failed, ok, paragraph, warning, type Finding } from './check';

export interface Runtime {
  platform: NodeJS.Platform;
  arch: string;
  kernel: string;
  node: string;
  /** Only in the app, which brings its own Node. */
  electron?: { version: string; outdated: boolean };
}

const SYSTEMS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'macOS, Darwin',
  linux: 'Linux',
  win32: 'Windows',
};

const numbersIn = (text: string): string => /\d+(\.\d+)*/.exec(text)?.[0] ?? '';

export function thisRuntime(electron?: Runtime['electron']): Runtime {
  return {
    platform: process.platform,
    arch: process.arch,
    kernel: release(),
    node: process.versions.node,
    electron,
  };
}

export function judgeVersions({ platform, arch, kernel, node, electron }: Runtime): Finding {
  // The rest of a kernel's name can be that of whoever built it.
  const system = `${SYSTEMS[platform] ?? platform} ${numbersIn(kernel)} (${arch})`;
  const detail: Message = electron
    ? { kind: 'doctor.versions.ofApp', version, electron: electron.version, node, system }
    : { kind: 'doctor.versions.ofCommandLine', version, node, system };
  if (electron?.outdated)
    return warning(paragraph(detail, 'doctor.versions.oldElectron'), 'doctor.versions.trialsOnly');
  const least = numbersIn(engines.node);
  return electron || node.localeCompare(least, 'en', { numeric: true }) >= 0
    ? ok(detail)
    : failed(paragraph(detail, 'doctor.versions.oldNode'), { kind: 'doctor.versions.installNode', least });
}

export function judgeInstallation(brokenParts: readonly string[]): Finding {
  return brokenParts.length === 0
    ? ok('doctor.installation.intact')
    : failed(
        { kind: 'doctor.installation.broken', files: shortList(brokenParts) },
        'doctor.installation.reinstall',
      );
}
