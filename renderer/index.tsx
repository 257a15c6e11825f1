import { App } from './App';
import { startPage } from './start-page';

startPage(<App />, 'ui.windowTitle');
