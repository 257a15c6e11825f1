import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Button } from '../controls/Button';
import { t } from '../text';

/** Opens the checks, over whatever is on display. */
export const OpenDoctor = createContext<() => void>(() => undefined);

/** For the screens before the codes, where Settings cannot be reached and the menu bar may be hidden. */
export function DoctorButton(): VNode {
  return (
    <div class="doctor-link">
      <Button kind="quiet" onClick={useContext(OpenDoctor)}>
        {t('ui.doctor.title')}
      </Button>
    </div>
  );
}
