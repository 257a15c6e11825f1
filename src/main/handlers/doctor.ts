import { clipboard } from 'electron';
import { Refusal } from '../../base/refusal';
import type { DoctorHandlers } from '../../bridge/contract';
import { reportLines, type DoctorReport } from '../../doctor/report';

/** Both work at every stage: whoever cannot unlock needs them most. */
export function doctorHandlers({ examine }: { examine: () => Promise<DoctorReport> }): DoctorHandlers {
  // Shared while it runs, since each run takes the memory of a key derivation.
  let running: Promise<DoctorReport> | undefined;
  let latest: DoctorReport | undefined;
  return {
    async runDoctor() {
      latest = await (running ??= examine().finally(() => (running = undefined)));
      return latest;
    },
    async copyDoctorReport() {
      if (!latest) throw new Refusal({ kind: 'doctor.noReportYet' });
      await clipboard.writeText(`${reportLines(latest).join('\n')}\n`);
    },
  };
}
