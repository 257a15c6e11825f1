import { startPage } from '../start-page';
import { t } from '../text';
import { Palette } from './Palette';
import './palette.css';

document.title = t('ui.palette.windowTitle');
startPage(<Palette />);
