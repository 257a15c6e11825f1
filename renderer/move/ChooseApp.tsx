import type { VNode } from 'preact';
import type { MoveProgress } from '../../src/bridge/views';
import { call } from '../bridge';
import { Notice } from '../controls/Notice';
import { AppChoices, ROUTES } from '../exporting/AppChoices';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { StepPage } from './Steps';
import type { MoveControls } from './use-move';

export function ChooseApp({ progress, save }: MoveControls & { progress: MoveProgress | null }): VNode {
  const { accounts, attempt } = useWorkspace();
  const rest = progress?.sent.length
    ? progress.left.filter((id) => progress.standings[id] !== 'unchecked')
    : [];
  return (
    <StepPage title={t('ui.move.titles.app')}>
      <p>{rest.length > 0 ? t('ui.move.leadForRest', { count: rest.length }) : t('ui.move.lead')}</p>
      {accounts.length === 0 ? (
        <Notice tone="info">{t('ui.move.nothingToMove')}</Notice>
      ) : (
        <AppChoices
          ids={accounts.map(({ id }) => id)}
          counted={rest.length > 0 ? rest : undefined}
          routes={ROUTES}
          onChoose={(target) => attempt(save(call('moveDraft', { target })))}
        />
      )}
    </StepPage>
  );
}
