import { ChevronDown, Clock, FolderPlus, Share, Trash2, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button, IconButton } from '../controls/Button';
import { optionsFrom, Select } from '../controls/fields';
import { clockOffset } from '../durations';
import { ExportDialog } from '../exporting/ExportDialog';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { ClockDialog } from '../settings/ClockDialog';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { moveToTrash } from './account-actions';
import type { Filter } from './arrange';
import { GroupDialog } from './GroupDialog';
import type { Selection } from './use-selection';

const ORDERS = {
  name: 'ui.codes.orders.name',
  usage: 'ui.codes.orders.usage',
  newest: 'ui.codes.orders.newest',
} as const;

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
    ['all', t('ui.codes.allAccounts', { count: accounts.length })],
    ['favourites', t('ui.codes.favourites')],
    ...groups.map((group): [Filter, string] => [`group:${group}`, group]),
  ];
  return (
    <div class="list-bar column">
      <MenuButton name={t('ui.codes.filter')} value={filter} options={filters} onChange={onFilter} />
      <MenuButton
        name={t('ui.codes.sort')}
        value={state.preferences.sort}
        options={optionsFrom(ORDERS)}
        onChange={(sort) => attempt(call('setPreferences', { sort }))}
      />
      <span class="grow" />
      <Button kind="quiet" onClick={onSelect}>
        {t('ui.codes.select')}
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
      <IconButton icon={X} label={t('ui.codes.stopSelecting')} onClick={selection.stop} />
      <span role="status">{t('ui.codes.selected', { count: ids.length })}</span>
      <Button kind="quiet" onClick={selection.selectShown}>
        {t('ui.codes.selectAll')}
      </Button>
      <span class="grow" />
      {ids.length > 0 && (
        <>
          <IconButton
            icon={FolderPlus}
            label={t('ui.codes.addToGroup')}
            onClick={() => open(<GroupDialog ids={ids} onDone={selection.stop} />)}
          />
          <IconButton
            icon={Share}
            label={t('ui.codes.export')}
            onClick={() => open(<ExportDialog ids={ids} />)}
          />
          <IconButton
            icon={Trash2}
            label={t('ui.codes.moveToTrash')}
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
        {t('ui.clock.corrected', clockOffset(state.clockCorrection))}
      </Button>
    </div>
  );
}
