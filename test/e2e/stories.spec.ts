import fs from 'node:fs';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { googleAccounts } from './phone';
import { releasedHome } from '../support/released-home';
import { oathtool, pdfPages, zbarimg } from '../support/peers';
import { filesUnder, scratch } from '../support/scratch';
import { issuersIn } from '../support/vaults';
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

  const before = filesUnder(folder);

  // All that is left is the folder and the printed kit.
  let app = await launch();
  await app.click(/Restore a backup/);
  await app.willOpen(folder);
  await app.click(/Choose a backup folder/);
  fs.cpSync(kit, 'test-results/screens/kit.pdf');
  const [printedKit, ...morePages] = pdfPages(kit);
  expect(morePages).toEqual([]);
  await app.submit('Password', zbarimg(printedKit)[0]);
  await app.page.getByText('They hold 12 accounts').waitFor();
  await app.click('Continue');
  const password = 'a password to remember';
  await app.chooseNewPassword('New password', password);
  await app.finishRestore();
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

  await app.click('Type codes instead');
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
  await expect(app.listed('Not moved')).toHaveText([/Slow Bank/]);
  await expect(app.page.getByRole('heading')).toHaveText('Do not erase the old phone yet');

  await app.click('Move 1 account');
  await app.click(/Any other app/);
  await app.click('Transfer 1 account');
  await app.submit('Password', password);
  phone.push({
    name: 'ann',
    ...Object.fromEntries(new URL(zbarimg(await app.qrOnDisplay())[0]).searchParams),
  });
  await app.click('Check the phone');
  await confirmUpTo(11, 12);
  await expect(app.page.getByText('You typed 12 codes, and Sparekey verified them.')).toBeVisible();
  await expect(app.page.getByText('never imported from the old phone')).toBeVisible();
  await app.page.getByLabel('I have looked').check();
  await expect(app.page.getByRole('heading')).toHaveText('You may now erase the old phone');
});

test('on the data folder of the first release: import, read a code, back up, lose the computer, restore everything', async ({
  launch,
}) => {
  const { home, backupFolder, expected } = releasedHome();
  const [screenshot] = SCREENSHOTS;
  const [post, bank] = expected.accounts;
  const lost = await launch({ home });
  await lost.unlock(expected.password);
  await expect(lost.rows).toHaveCount(6);
  await lost.drop(screenshot.path);
  await lost.confirmImport();
  await lost.expectCodes([post, ...screenshot.accounts], expected.clockCorrection);
  await expect(lost.notices).toContainText(/format version 2.*update Sparekey on every computer/);
  await lost.tab('Safety');
  await lost.page.getByText('Every account is in a verified backup.').waitFor();
  await expect(lost.page.locator('.destination', { hasText: backupFolder })).toContainText('Up to date');
  await lost.notices.getByRole('button', { name: 'Dismiss' }).click();
  await expect(lost.notices).toHaveCount(0);
  await lost.quit();
  fs.rmSync(home, { recursive: true });

  const app = await launch();
  await app.chooseBackup(backupFolder);
  await app.submit('Password', expected.password);
  await app.page
    .getByText(/files are under an(other| earlier) password or recovery key/)
    .first()
    .waitFor();
  await app.click('Try another password or key');
  await app.click('Use the recovery key instead');
  await app.submit('Recovery key', expected.earlierRecoveryKey);
  await app.page.getByText(/^All \d+ files opened/).waitFor();
  await app.click('Restore');
  await app.page.getByText(`${6 + screenshot.accounts.length} accounts are back in use.`).waitFor();
  await expect(app.listed('In the trash, as before')).toHaveText([/Old forum/]);
  await expect(app.listed('Deleted for good earlier, now in the trash')).toHaveText([/Closed shop/]);
  await app.click('Continue');
  await app.click(/Keep backing up to this folder/);
  await app.expectCodes([post, bank, ...screenshot.accounts]);
  await app.tab('Safety');
  await expect(app.page.locator('.destination')).toContainText(`${backupFolder}Up to date`);
  await app.click(/^Trash/);
  await expect(app.dialog.getByRole('listitem').filter({ hasText: 'Was deleted for good' })).toHaveText([
    /Closed shop/,
  ]);
  await expect(app.dialog.getByRole('listitem')).toHaveCount(2);
  await app.quit();

  const unlock = (credential) => UnlockedVault.unlock({ home: app.home, clock: Date.now }, credential);
  const { document } = (await unlock(expected.recoveryKey)).store;
  expect(issuersIn(document)).toEqual(
    issuersIn({ accounts: [...expected.accounts, expected.purged, ...screenshot.accounts] }),
  );
  for (const { secret, issuer, name, note, groups, favourite, digits, counter } of expected.accounts) {
    const restored = document.accounts.find((held) => held.secret === secret);
    expect(restored).toMatchObject({
      issuer,
      name,
      note,
      groups,
      favourite,
      digits,
      ...(counter && { counter }),
    });
  }
  for (const replaced of [expected.earlierPassword, expected.earlierRecoveryKey])
    await expect(unlock(replaced)).rejects.toMatchObject({ code: 'wrong-password' });
});
