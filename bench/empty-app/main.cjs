// The peer for launch time, memory and idle CPU: one window with one word, and not even a menu.
const { join } = require('node:path');
const { app, BrowserWindow, Menu } = require('electron');

app.setPath('userData', join(process.env.SPAREKEY_HOME, 'empty-app'));
Menu.setApplicationMenu(null);
app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 480, height: 740, webPreferences: { spellcheck: false } });
  return window.loadFile(join(__dirname, 'index.html'));
});
