import type { VNode } from 'preact';
import type { DestinationReport } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { safety } from '../wording/safety';
import { useWorkspace } from '../workspace/workspace';

const words = safety.seenElsewhere;

/** Sparekey cannot tell whether a service has carried a folder off this disk, but the user can look. */
export function SeenElsewhere({ destination }: { destination: DestinationReport }): VNode | null {
  const { safety: report, open } = useWorkspace();
  const { kind, path, state, sameDisk, newest, seenElsewhereAt } = destination;
  const wouldHelp = report !== undefined && report.onThisDiskOnly + report.onAgedProofOnly > 0;
  const offered = wouldHelp && kind === 'folder' && sameDisk && state === 'current' && newest !== null;
  if (!offered && seenElsewhereAt === null) return null;
  return (
    <div class="seen-elsewhere">
      {seenElsewhereAt !== null && <p class="detail">{words.yourWord(seenElsewhereAt)}</p>}
      {offered && (
        <Button kind="quiet" onClick={() => open(<ConfirmDialog path={path} name={newest} />)}>
          {words.offer}
        </Button>
      )}
    </div>
  );
}

function ConfirmDialog({ path, name }: { path: string; name: string }): VNode {
  const { close } = useWorkspace();
  return (
    <Dialog title={words.title} onClose={close}>
      <Form submit={words.confirm} onSubmit={() => call('confirmSeenElsewhere', { path, name }).then(close)}>
        <p>{words.lead}</p>
        <p class="chosen-file">{name}</p>
        <p class="detail">{words.limit}</p>
      </Form>
    </Dialog>
  );
}
