import { asRefusal } from '../../base/refusal';
import { counted, utcMinute } from '../../base/wording';
import { t } from '../../messages/english';
import { labelOf, type Account, type Skipped } from '../../otp/account';
import { secretToType, settingsToType } from '../../otp/typed-account';
import { writeUri } from '../../otp/write-uri';
import { qrSvg } from '../../qr/draw';
import { KEY_PREFIX } from '../../vault/keys/recovery-key';
import { escapeHtml, grouped, printPage } from './print-page';
import { readRescuePage } from '../folders/rescue-page';

// Longer than this, a URI's code has modules too fine for the usual size.
const DENSE_URI_LENGTH = 330;

/** Every account as a QR code and as text to type. One whose labels overflow a QR code is listed in `skipped`. */
export async function paperBackup(
  accounts: readonly Account[],
  now: number,
): Promise<{ html: string; skipped: Skipped[] }> {
  const sections: string[] = [];
  const skipped: Skipped[] = [];
  for (const account of accounts) {
    try {
      sections.push(await accountSection(account));
    } catch (error) {
      skipped.push({ label: labelOf(account), reason: t(asRefusal(error).reason) });
    }
    // Drawing is synchronous; this lets the app answer in between.
    await new Promise(setImmediate);
  }
  const header = `<header>
<h1>Sparekey paper backup</h1>
<p class="quiet">${counted(sections.length, 'account')} · ${utcMinute(now)}</p>
<p>Scan a code with an authenticator app, or type its secret. <strong>These pages are not encrypted:</strong>
whoever sees them can make your codes, so lock them away.</p>
</header>`;
  return { html: printPage('Sparekey paper backup', [header, ...sections].join('\n')), skipped };
}

async function accountSection(account: Account): Promise<string> {
  const uri = writeUri(account);
  return `<section class="account${uri.length > DENSE_URI_LENGTH ? ' dense' : ''}">
${await qrSvg(uri)}
<div>
<h2><bdi>${escapeHtml(account.issuer || account.name || labelOf(account))}</bdi></h2>
<p><bdi>${escapeHtml(account.issuer ? account.name : '')}</bdi></p>
<p class="key">${grouped(secretToType(account))}</p>
<p class="quiet">${escapeHtml(settingsToType(account))}</p>
<code>${escapeHtml(uri)}</code>
</div>
</section>`;
}

export async function recoveryKit(identity: string, now: number): Promise<string> {
  const page = await readRescuePage();
  const key = `<span>${KEY_PREFIX}</span><br>${grouped(identity.slice(KEY_PREFIX.length))}`;
  return printPage(
    'Sparekey recovery kit',
    `<header>
<h1>Sparekey recovery kit</h1>
<p class="quiet">${utcMinute(now)}</p>
<p>This key opens your vault and its backups without the password. It holds no accounts itself: you also need a
backup. Keep it somewhere safe, away from the backups.</p>
</header>
<section class="kit">
${await qrSvg(identity)}
<p class="key">${key}</p>
<ol>
<li><strong>Find a backup:</strong> the newest file ending in .sparekey in your backup folder.</li>
<li><strong>With Sparekey:</strong> choose “Restore a backup” and enter this key instead of the password.</li>
<li><strong>With only a web browser:</strong> open the rescue page, choose the backups, and enter this key.</li>
<li><strong>With neither:</strong> save the key, in capitals, on one line and without spaces, as key.txt and run
<code class="whole">age -d -i key.txt BACKUP.sparekey</code> (age-encryption.org).</li>
</ol>
<h2>Check the rescue page first</h2>
<p>Whoever can change the page can catch what you type into it. Sparekey puts it beside the backups on a removable drive,
and saves it anywhere from its Safety screen. The SHA-256 of <code class="whole">${page.name}</code> is</p>
<p class="checksum"><code>${page.sha256}</code></p>
<table>
<tr><th>Windows</th><td><code>certutil -hashfile ${page.name} SHA256</code></td></tr>
<tr><th>macOS</th><td><code>shasum -a 256 ${page.name}</code></td></tr>
<tr><th>Linux</th><td><code>sha256sum ${page.name}</code></td></tr>
</table>
<p>Compare all 64 characters, and do not use a page that differs. A later Sparekey adds a page under another name, and
shows its SHA-256 under Safety: note that here.</p>
</section>`,
  );
}
