import { ChevronDown, Clock, FolderPlus, Share, Trash2, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button, IconButton } from '../controls/Button';
import { optionsFrom, Select } from '../controls/fields';
import { ExportDialog } from '../exporting/ExportDialog';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { ClockDialog } from '../settings/ClockDialog';
import { codes as words } from '../wording/codes';
import { settings } from '../wording/settings';
import { useWorkspace } from '../workspace/workspace';
import { moveToTrash } from './account-actions';
import type { Filter } from './arrange';
import { GroupDialog } from './GroupDialog';
import type { Selection } from './use-selection';

function MenuButton<Value extends string>(props: Parameters<typeof Select<Value>>[0]): VNode {
  return (
    <span class="menu-button">
      <bdi aria-hidden>{props.options.find(([option]) => option === props.value)?.[1]}</bdi>
      <ChevronDown aria-hidden />
      <Select {...props} />
    </span>
  );
}

interface ListBarProps {
  filter: Filter;
  groups: string[];
  onFilter: (filter: Filter) => void;
  onSelect: () => void;
}

export function ListBar({ filter, groups, onFilter, onSelect }: ListBarProps): VNode {
  const { state, accounts, attempt } = useWorkspace();
  const filters: [Filter, string][] = [
    ['all', words.allAccounts(accounts.length)],
    ['favourites', words.favourites],
    ...groups.map((group): [Filter, string] => [`group:${group}`, group]),
  ];
  return (
    <div class="list-bar column">
      <MenuButton name={words.filter} value={filter} options={filters} onChange={onFilter} />
      <MenuButton
        name={words.sort}
        value={state.preferences.sort}
        options={optionsFrom(words.orders)}
        onChange={(sort) => attempt(call('setPreferences', { sort }))}
      />
      <span class="grow" />
      <Button kind="quiet" onClick={onSelect}>
        {words.select}
      </Button>
    </div>
  );
}

export function SelectionBar({ selection, ids }: { selection: Selection; ids: string[] }): VNode {
  const workspace = useWorkspace();
  const { open, attempt } = workspace;
  const ref = useAutoFocus<HTMLDivElement>();
  return (
    <div ref={ref} class="list-bar column" tabIndex={-1}>
      <IconButton icon={X} label={words.stopSelecting} onClick={selection.stop} />
      <span role="status">{words.selected(ids.length)}</span>
      <Button kind="quiet" onClick={selection.selectShown}>
        {words.selectAll}
      </Button>
      <span class="grow" />
      {ids.length > 0 && (
        <>
          <IconButton
            icon={FolderPlus}
            label={words.addToGroup}
            onClick={() => open(<GroupDialog ids={ids} onDone={selection.stop} />)}
          />
          <IconButton icon={Share} label={words.export} onClick={() => open(<ExportDialog ids={ids} />)} />
          <IconButton
            icon={Trash2}
            label={words.moveToTrash}
            onClick={() => attempt(moveToTrash(workspace, ids).then(selection.stop))}
          />
        </>
      )}
    </div>
  );
}

/** A correction stays in sight, as it turns wrong the moment the computer's clock is mended. */
export function ClockNotice(): VNode | null {
  const { state, open } = useWorkspace();
  if (state.clockCorrection === 0) return null;
  return (
    <div class="clock-notice column">
      <Button kind="quiet" icon={Clock} onClick={() => open(<ClockDialog />)}>
        {settings.clock.corrected(state.clockCorrection)}
      </Button>
    </div>
  );
}
