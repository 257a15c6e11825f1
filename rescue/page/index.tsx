import { render } from 'preact';
import { region } from '../../renderer/region';
import { RescuePage } from './RescuePage';

region.locale = Intl.DateTimeFormat().resolvedOptions().locale;
// Takes away the text for viewers that run no script.
document.querySelector('main')?.remove();
render(<RescuePage />, document.body);
