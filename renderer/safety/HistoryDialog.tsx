import { KeyRound, Lock } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { moveFocusByArrows } from '../controls/move-focus';
import { Problem } from '../controls/Notice';
import { messageOf, useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { Snapshot } from './Snapshot';
import { whatChanged, whenSaved, type Entry, type Listed } from './snapshot-text';

export function HistoryDialog(): VNode {
  const { close } = useWorkspace();
  const [chosen, setChosen] = useState<{ snapshot: Listed; all: Listed[] }>();
  const [visited, setVisited] = useState<string>();
  if (!chosen) {
    return (
      <Dialog title={t('ui.history.title')} onClose={close}>
        <Snapshots focusOn={visited} onChosen={(snapshot, all) => setChosen({ snapshot, all })} />
      </Dialog>
    );
  }

  const { snapshot, all } = chosen;
  const earlier = all[all.indexOf(snapshot) + 1];
  const back = (): void => {
    setVisited(snapshot.name);
    setChosen(undefined);
  };
  return (
    <Dialog title={whenSaved(snapshot, all)} onClose={close}>
      <Snapshot
        key={snapshot.name}
        name={snapshot.name}
        onBack={back}
        onEarlier={earlier && (() => setChosen({ snapshot: earlier, all }))}
      />
    </Dialog>
  );
}

interface ListProps {
  focusOn: string | undefined;
  onChosen: (snapshot: Listed, all: Listed[]) => void;
}

function Snapshots({ focusOn, onChosen }: ListProps): VNode {
  const { value: all, error } = useLoaded(() => call('snapshots'), []);
  const { entries, problem } = useEntries(all);
  const ref = useAutoFocus<HTMLDivElement>(all);
  const first = all?.find(({ name }) => name === focusOn) ?? all?.[0];
  const locked = all?.filter(({ name }) => entries[name]?.state === 'earlier-keys') ?? [];
  return (
    <div ref={ref} class="stack" tabIndex={-1} onKeyDown={moveFocusByArrows('.choice')}>
      <p>
        {t('ui.history.lead')} {t('ui.history.howToUndo')}
      </p>
      <Problem reason={error ?? problem} />
      <div class="card">
        {all?.flatMap((snapshot) => {
          const entry = entries[snapshot.name];
          const time = whenSaved(snapshot, all, entry);
          const open = (): void => onChosen(snapshot, all);
          const face =
            entry?.state === 'earlier-keys'
              ? { icon: Lock, title: time }
              : { title: entry ? whatChanged(entry, snapshot) : t('ui.history.reading'), detail: time };
          const row = <Choice key={snapshot.name} {...face} first={snapshot === first} onClick={open} />;
          if (snapshot !== locked[0]) return [row];
          const title = t('ui.history.openEarlier', { count: locked.length });
          return [
            <Choice
              key="way-in"
              icon={KeyRound}
              title={title}
              detail={t('ui.history.howToOpen')}
              onClick={open}
            />,
            row,
          ];
        })}
      </div>
    </div>
  );
}

/** Fills in from the top, one at a time, so that a large vault keeps neither the list nor the app waiting. */
function useEntries(snapshots: Listed[] | undefined): { entries: Record<string, Entry>; problem?: Message } {
  const [entries, setEntries] = useState<Record<string, Entry>>({});
  const [problem, setProblem] = useState<Message>();
  useEffect(() => {
    let wanted = true;
    const read = async (): Promise<void> => {
      for (const { name } of snapshots ?? []) {
        if (!wanted) return;
        const entry = await call('describeSnapshot', { name }).catch((error: unknown): Entry => {
          setProblem(messageOf(error));
          return { state: 'unreadable' };
        });
        setEntries((known) => ({ ...known, [name]: entry }));
      }
    };
    void read();
    return () => void (wanted = false);
  }, [snapshots]);
  return { entries, problem };
}
