import type { OpenedBackup } from '../../src/bridge/views';
import { t } from '../text';

export const joinSummary = ({ holds }: OpenedBackup): string =>
  holds ? t('ui.sync.join.holds', { count: holds.accounts }) : t('ui.sync.join.noneOpened');
