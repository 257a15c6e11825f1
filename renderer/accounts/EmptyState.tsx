import { ScanQrCode } from 'lucide-preact';
import type { VNode } from 'preact';
import { SourceChoices } from '../adding/SourceChoices';
import type { Importer } from '../adding/use-import';
import { adding as words } from '../wording/adding';

export function EmptyState({ importer }: { importer: Importer }): VNode {
  return (
    <div class="page">
      <div class="column stack">
        <div class="empty">
          <ScanQrCode aria-hidden />
          <h2>{words.firstAccount}</h2>
          <p>{words.firstStep}</p>
        </div>
        <SourceChoices importer={importer} />
        <p class="detail">{words.fromGoogle}</p>
      </div>
    </div>
  );
}
