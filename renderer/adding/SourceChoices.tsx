import { Camera, FileUp, FolderOpen, Keyboard, Monitor } from 'lucide-preact';
import type { VNode } from 'preact';
import { Choice } from '../controls/Button';
import { adding as words } from '../wording/adding';
import { useWorkspace } from '../workspace/workspace';
import { ManualDialog } from './ManualDialog';
import type { Importer } from './use-import';

export function SourceChoices({ importer }: { importer: Importer }): VNode {
  const { open } = useWorkspace();
  const addManually = (): void => {
    importer.close();
    open(<ManualDialog />);
  };
  return (
    <div class="card">
      <Choice icon={FileUp} {...words.files} first onClick={() => importer.chooseFiles(false)} />
      <Choice icon={Monitor} {...words.screen} onClick={importer.scanScreen} />
      <Choice icon={Camera} {...words.camera} onClick={() => importer.setCamera(true)} />
      {importer.view && (
        <Choice icon={FolderOpen} {...words.folder} onClick={() => importer.chooseFiles(true)} />
      )}
      {!importer.view?.preview && <Choice icon={Keyboard} {...words.manual} onClick={addManually} />}
    </div>
  );
}
