import fs from 'node:fs';
import { googleAccounts } from './phone';
import { oathtool, pdfPages, zbarimg } from '../support/peers';
import { filesUnder, scratch } from '../support/scratch';
import { expect, test } from './app';
import { playFirstStory, SCREENSHOT_ACCOUNTS, SCREENSHOTS } from './first-story';

test('scan screenshots, see live codes, back up, restore on another computer', async ({ launch }) => {
  await playFirstStory(launch);
});

test('lose the computer and the password, recover, and move to a new phone', async ({ launch }) => {
  const folder = scratch();
  const lost = await launch();
  const { kit } = await lost.createVault();
  await lost.willOpen(folder);
  await lost.click('Choose a folder…');
  await lost.search.waitFor();

  const minute = { issuer: 'Slow Bank', name: 'ann', secret: 'JBSWY3DPEHPK3PXP', period: 60 };
  await lost.chooseFiles(...SCREENSHOTS.map(({ path }) => path));
  await expect(lost.listed('New')).toHaveCount(11);
  await lost.pasteText(`otpauth://totp/Slow%20Bank:ann?secret=${minute.secret}&period=60`);
  await expect(lost.listed('New')).toHaveCount(12);
  await lost.confirmImport();
  await lost.tab('Safety');
  await lost.page.getByText('Every account is in a verified backup.').waitFor();
  await expect(lost.page.locator('.destination')).toContainText(`${folder}Up to date · verified`);
  await lost.quit();
  fs.rmSync(lost.home, { recursive: true });

  // All that is left is the folder and the printed kit.
  let app = await launch();
  await app.click(/Restore a backup/);
  await app.willOpen(folder);
  await app.click(/Choose a backup folder/);
  fs.cpSync(kit, 'test-results/screens/kit.pdf');
  const [printedKit, ...morePages] = pdfPages(kit);
  expect(morePages).toEqual([]);
  await app.submit('Password or recovery key', zbarimg(printedKit)[0]);
  await app.page.getByText('It holds 12 accounts').waitFor();
  await app.click('Restore');
  const password = 'a password to remember';
  await app.chooseNewPassword('New password', password);
  const before = filesUnder(folder);
  await app.click('Later');
  await app.expectCodes([...SCREENSHOT_ACCOUNTS, minute]);
  expect(filesUnder(folder)).toEqual(before);

  const phone = [];
  await app.tab('New phone');
  await app.click(/Google Authenticator/);
  await expect(app.listed('This app cannot take')).toHaveText([/Slow Bank/]);
  await app.click('Transfer 11 accounts');
  await app.submit('Password', password);
  await app.page.getByText('Transfer codes › Import codes').waitFor();
  for (const [page, button] of [
    [1, 'Next'],
    [2, 'Check the phone'],
  ]) {
    await app.page.getByAltText(`Transfer code ${page}`).waitFor();
    phone.push(...googleAccounts(zbarimg(await app.qrOnDisplay())[0]));
    await app.click(button);
  }
  expect(phone).toHaveLength(11);

  const onPhone = async () => {
    const name = await app.page.locator('.check-card bdi.detail').textContent();
    return phone.find((entry) => entry.name.endsWith(name));
  };
  const type = (code) => app.submit('Code on the new phone', code);
  const confirmUpTo = async (from, to) => {
    for (let confirmed = from; confirmed < to; confirmed++) {
      await app.page.getByText(`${confirmed} of 12 accounts confirmed.`).waitFor();
      await type(oathtool(await onPhone()));
    }
  };

  await type('00000');
  await app.page.getByText('That code is wrong').waitFor();
  await type(oathtool(await onPhone(), Date.now() / 1000 - 600));
  await app.page
    .getByText(/The secret is right, but the phone’s clock is off by about (600|630) seconds/)
    .waitFor();
  await confirmUpTo(0, 5);
  await app.page.getByText('5 of 12 accounts confirmed.').waitFor();

  await app.quit();
  app = await launch({ home: app.home });
  await app.unlock(password);
  await app.tab('New phone');
  await confirmUpTo(5, 11);
  await expect(app.listed('Left to confirm')).toHaveText([/Slow Bank/]);
  await expect(app.page.getByText('Every account is confirmed')).toHaveCount(0);

  await app.click('Transfer more');
  await app.click(/Any other app/);
  await app.click('Transfer 1 account');
  await app.submit('Password', password);
  phone.push({
    name: 'ann',
    ...Object.fromEntries(new URL(zbarimg(await app.qrOnDisplay())[0]).searchParams),
  });
  await app.click('Check the phone');
  await confirmUpTo(11, 12);
  await expect(app.page.getByText('Every account is confirmed on the new phone.')).toBeVisible();
  await expect(app.page.getByText('never imported from the old phone')).toBeVisible();
});
