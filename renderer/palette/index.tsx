import { startPage } from '../start-page';
import { Palette } from './Palette';
import './palette.css';

startPage(<Palette />, 'ui.palette.windowTitle');
