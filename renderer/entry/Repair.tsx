import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { OpenDoctor } from '../doctor/open-doctor';
import { RestoreScreen } from '../restore/RestoreScreen';
import { t } from '../text';

export function Repair(): VNode {
  const openDoctor = useContext(OpenDoctor);
  const others = (
    <>
      <Button kind="quiet" onClick={() => void call('lock')}>
        {t('ui.entry.lookAgain')}
      </Button>
      <Button kind="quiet" onClick={openDoctor}>
        {t('ui.doctor.title')}
      </Button>
    </>
  );
  return <RestoreScreen title="ui.entry.broken" lead={t('ui.entry.brokenLead')} offerHistory back={others} />;
}
