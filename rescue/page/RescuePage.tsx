import { Lock } from 'lucide-preact';
import type { VNode } from 'preact';
import { useCallback, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../../renderer/controls/Button';
import { Notice } from '../../renderer/controls/Notice';
import { t } from '../../renderer/text';
import type { Attempt, Found } from '../calls';
import { Accounts } from './Accounts';
import { OpenForm } from './OpenForm';
import { Opener } from './opener';
import { IDLE_MINUTES, useIdle } from './use-idle';

/** To forget, it draws a new `Visit` in place of the old, whose worker and state go with it. */
export function RescuePage(): VNode {
  const [visit, setVisit] = useState({ number: 0, wasIdle: false });
  const used = useRef(false);
  const forget = useCallback((wasIdle: boolean) => {
    if (!used.current) return;
    used.current = false;
    setVisit(({ number }) => ({ number: number + 1, wasIdle }));
  }, []);
  useIdle(useCallback(() => forget(true), [forget]));
  return (
    <main
      class="column stack loose"
      onInput={() => (used.current = true)}
      onChange={() => (used.current = true)}
    >
      <Visit key={visit.number} wasIdle={visit.wasIdle} onForget={() => forget(false)} />
    </main>
  );
}

function Visit({ wasIdle, onForget }: { wasIdle: boolean; onForget: () => void }): VNode {
  const opener = useMemo(() => new Opener(), []);
  useLayoutEffect(() => () => opener.forget(), [opener]);
  const [attempt, setAttempt] = useState<Attempt>();
  const [found, setFound] = useState<Found>();
  const show = (latest: Attempt): void => {
    setAttempt(latest);
    // Drawn anew only when more has opened, since that changes the entries' places.
    if (latest.found && latest.found.openedFiles !== found?.openedFiles) setFound(latest.found);
  };

  return (
    <>
      <header class="stack tight">
        <div class="line plain">
          <h1 class="grow">{t('rescue.title')}</h1>
          {found && (
            <Button icon={Lock} onClick={onForget}>
              {t('rescue.forget')}
            </Button>
          )}
        </div>
        <p class="detail">
          {found
            ? t('rescue.summary', { count: found.openedFiles, savedAt: found.savedAt })
            : t('rescue.introduction')}
        </p>
        <Notice tone="good">{wasIdle && !attempt && t('rescue.wasIdle')}</Notice>
      </header>
      <OpenForm opener={opener} attempt={attempt} onAttempt={show} />
      {found && <Accounts key={found.openedFiles} opener={opener} found={found} />}
      <footer class="stack tight detail">
        <p>{found ? t('rescue.forgets', { minutes: IDLE_MINUTES }) : t('rescue.compareChecksum')}</p>
        <p>{t(found ? 'rescue.changePassword' : 'rescue.takesMemory')}</p>
      </footer>
    </>
  );
}
