import { A, A_BYTES, account, B, C, keePassEntry, link, YANDEX } from './accounts';
import { AUTHENTICATOR_SAMPLES } from './authenticator-samples';
import { MANAGER_SAMPLES } from './manager-samples';

const odd = { algorithm: 'SHA256', digits: 8, period: 60 };
const ODD = '&algorithm=SHA256&digits=8&period=60';
const hotp = { type: 'hotp', secret: B, counter: 7 };
const steam = { type: 'steam', secret: C };

/** An unencrypted file of each format, and the fields in which its accounts differ from the standard one. */
const SAMPLES = [
  {
    format: 'Aegis',
    file: {
      version: 1,
      header: { slots: null, params: null },
      db: {
        version: 3,
        groups: [{ uuid: 'g', name: 'Work' }],
        entries: [
          {
            type: 'totp',
            groups: ['g'],
            note: 'n',
            favorite: true,
            info: { secret: A, algo: 'SHA256', digits: 8, period: 60 },
          },
          { type: 'hotp', group: 'Old', info: { secret: B, counter: 7 } },
          { type: 'steam', info: { secret: C } },
          { type: 'motp', info: { secret: A, algo: 'MD5', pin: '0123' } },
          { type: 'yandex', info: { secret: YANDEX, pin: '5678' } },
          { type: 'totp', info: { secret: A, digits: [] } },
        ].map((entry) => ({ issuer: 'Acme', name: 'ann', ...entry })),
      },
    },
    accounts: [
      { ...odd, groups: ['Work'], note: 'n', favourite: true },
      { ...hotp, groups: ['Old'] },
      steam,
      { type: 'motp', pin: '0123' },
      { type: 'yandex', secret: YANDEX, pin: '5678' },
    ],
    skipped: ['Acme (ann)'],
  },
  {
    format: '2FAS',
    file: {
      schemaVersion: 4,
      groups: [{ id: 'g', name: 'Work' }],
      services: [
        { name: 'Acme', secret: A, groupId: 'g', otp: { account: 'ann', ...odd, counter: 0, link: link(C) } },
        null,
        { name: 'Acme', secret: B, otp: { account: 'ann', tokenType: 'HOTP', counter: 7, digits: null } },
        { name: 'Acme', secret: C, otp: { account: 'ann', tokenType: 'STEAM' } },
      ],
    },
    accounts: [{ ...odd, groups: ['Work'] }, hotp, steam],
    skipped: ['Entry 2'],
  },
  {
    format: 'andOTP',
    file: [
      { secret: A, issuer: 'Acme', label: 'ann - work', type: 'TOTP', ...odd, tags: ['Work'] },
      { secret: B, label: 'Acme - ann', type: 'HOTP', counter: 7 },
      { secret: C, issuer: 'VPN', label: '', type: 'MOTP' },
    ],
    accounts: [{ ...odd, name: 'ann - work', groups: ['Work'] }, hotp],
    skipped: ['VPN'],
  },
  {
    format: 'Bitwarden',
    file: {
      encrypted: false,
      folders: [{ id: 'f', name: 'Work' }],
      items: [
        { name: 'Card', type: 3, card: { number: 'hunter2' } },
        { name: 'No code', login: { password: 'hunter2', totp: null } },
        { name: 'Title', folderId: 'f', favorite: true, notes: 'n', login: { totp: link(A, ODD) } },
        { name: 'Acme', deletedDate: '2024-01-01', login: { username: 'ann', password: 'hunter2', totp: B } },
        { name: 'Acme', login: { username: 'ann', totp: `steam://${C}` } },
      ],
    },
    accounts: [{ ...odd, groups: ['Work'], favourite: true, note: 'n' }, { secret: B, trashed: true }, steam],
  },
  {
    format: 'Bitwarden',
    file: `folder,favorite,type,name,notes,fields,login_uri,login_username,login_password,login_totp
Work,1,login,Acme,"two
lines",,steam://run/440,ann,hunter2,${A}
,,note,Diary,hunter2,,,,,
,,login,Game,,,steam://run/440,bob,hunter2,
`,
    accounts: [{ groups: ['Work'], favourite: true, note: 'two\nlines' }],
  },
  {
    format: 'KeePassXC',
    file: `"Group","Title","Username","Password","URL","Notes","TOTP","Icon"
"Root/Work","Acme","ann","hunter2","","","${link(A, ODD)}","0"
"Root/Recycle Bin","Acme","ann","hunter2","","","${link(B)}","0"`,
    accounts: [
      { ...odd, groups: ['Work'] },
      { secret: B, groups: ['Recycle Bin'], trashed: true },
    ],
  },
  {
    format: 'CSV',
    file: `Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes\nAcme,,ann,hunter2,${A},true,false,a;b,`,
    accounts: [{ favourite: true, groups: ['a', 'b'] }],
  },
  {
    format: 'CSV',
    file: `Service;Account name;Secret key;Type;Digits;Period (s);Algorithm;Counter
Acme;ann;${A};TOTP;8;60;sha256;
Acme;ann;${B};HOTP;;;;7
Bank;;${C};push;;;;`,
    accounts: [odd, hotp],
    skipped: ['Bank'],
  },
  {
    format: 'Ente Auth',
    file: [
      link(
        A,
        `&codeDisplay=${encodeURIComponent('{"pinned":true,"trashed":true,"tags":["Work"],"note":"a, b"}')}`,
      ),
      `otpauth://totp/steam:ann?secret=${C}&codeDisplay=%7B%7D`,
    ].join(','),
    accounts: [
      { favourite: true, trashed: true, groups: ['Work'], note: 'a, b' },
      { ...steam, issuer: 'steam' },
    ],
  },
  {
    format: 'FreeOTP+',
    file: {
      tokenOrder: [],
      tokens: [
        {
          issuerExt: 'Acme',
          label: 'ann',
          type: 'TOTP',
          algo: 'SHA256',
          digits: 8,
          period: 60,
          secret: [-1, -128, 0, 1, 127],
        },
        { issuerExt: 'Acme', label: 'ann', type: 'HOTP', counter: 7, secret: [...A_BYTES] },
        { issuerExt: 'Bad', secret: [300] },
      ],
    },
    accounts: [
      { ...odd, secret: '76AAAAL7' },
      { ...hotp, secret: A },
    ],
    skipped: ['Bad'],
  },
  {
    format: 'Proton Authenticator',
    file: {
      version: 1,
      entries: [
        { note: 'n', content: { uri: link(A, ODD), entry_type: 'Totp', name: 'ann' } },
        { note: null, content: { uri: `steam://${C}`, entry_type: 'Steam', name: 'ann' } },
        { note: null, content: { uri: 'steam://c3BhcmVrZXktQQ', entry_type: 'Steam', name: 'ann' } },
      ],
    },
    accounts: [
      { ...odd, note: 'n' },
      { ...steam, issuer: 'Steam' },
      { type: 'steam', issuer: 'Steam' },
    ],
  },
  {
    format: 'Stratum',
    file: {
      Authenticators: [
        { Type: 2, Secret: A, Algorithm: 1, Digits: 8, Period: 60 },
        { Type: 1, Secret: B, Algorithm: 0, Counter: 7 },
        { Type: 3, Secret: A_BYTES.toString('hex'), Pin: '0123' },
        { Type: 4, Secret: C },
        { Type: 5, Secret: YANDEX, Pin: '5678' },
        { Type: 9, Secret: A },
        { Type: 2, Secret: A, Algorithm: 3 },
      ].map((entry) => ({ Issuer: 'Acme', Username: 'ann', ...entry })),
      Categories: [{ Id: 'c', Name: 'Work' }],
      AuthenticatorCategories: [{ CategoryId: 'c', AuthenticatorSecret: A }],
    },
    accounts: [
      { ...odd, groups: ['Work'] },
      hotp,
      { type: 'motp', pin: '0123' },
      steam,
      { type: 'yandex', secret: YANDEX, pin: '5678' },
    ],
    skipped: ['Acme (ann)', 'Acme (ann)'],
  },
  {
    format: 'HTML',
    file: `<html><body><p>Each otpauth:// link is one account.</p><table>
<tr><td>${A}</td><td><code>${link(A, ODD)}</code></td></tr>
<tr><td><code>${link(B, ODD).replaceAll('&', '&amp;')}</code></td><td>ONYG C4TF NNSX SLKC</td></tr></table></body></html>`,
    accounts: [odd, { ...odd, secret: B }],
  },
  {
    format: 'LastPass Authenticator',
    file: {
      deviceName: 'Phone',
      folders: [
        { id: 1, name: 'Favorites' },
        { id: 2, name: 'Work' },
      ],
      accounts: [
        {
          issuerName: 'Acme',
          userName: 'ann',
          secret: A,
          algorithm: 'SHA256',
          digits: 8,
          timeStep: 60,
          folderData: { folderId: 2 },
        },
        {
          issuerName: '',
          originalIssuerName: 'Old',
          userName: 'ann',
          secret: B,
          isFavorite: true,
          folderData: { folderId: 1 },
        },
      ],
    },
    accounts: [
      { ...odd, groups: ['Work'] },
      { secret: B, issuer: '', favourite: true },
    ],
  },
  {
    format: 'KeePass',
    file: `<?xml version="1.0"?>\n<KeePassFile><Meta><RecycleBinUUID>bin</RecycleBinUUID></Meta><Root><Group><Name>Root</Name>${[
      keePassEntry({}),
      keePassEntry({ otp: link(A, ODD), Notes: 'n' }, `<History>${keePassEntry({ otp: link(C) })}</History>`),
      keePassEntry({ otp: `key=${A}&size=8&step=60&otpHashMode=Sha256` }),
      keePassEntry({ 'TOTP Seed': A, 'TOTP Settings': '60;8' }),
      keePassEntry({ 'TOTP Seed': C, 'TOTP Settings': '30;S' }),
      keePassEntry({
        'TimeOtp-Secret-Base32': A,
        'TimeOtp-Length': '8',
        'TimeOtp-Period': '60',
        'TimeOtp-Algorithm': 'HMAC-SHA-256',
      }),
      keePassEntry({
        'TimeOtp-Secret-Hex': A_BYTES.toString('hex'),
        'HmacOtp-Secret': 'sparekey-B',
        'HmacOtp-Counter': '7',
      }),
      `<Group><Name>Work</Name><Group><Name>Mail</Name>${keePassEntry({ otp: link(B) }, '<Tags>t</Tags>')}</Group></Group>`,
      `<Group><UUID>bin</UUID><Group>${keePassEntry({ otp: link(C) })}</Group></Group>`,
    ].join('')}</Group></Root></KeePassFile>`,
    accounts: [
      { ...odd, note: 'n' },
      odd,
      { digits: 8, period: 60 },
      steam,
      odd,
      {},
      hotp,
      { secret: B, groups: ['Work/Mail', 't'] },
    ],
    warning: /1 account in KeePass's recycle bin/,
  },
  {
    format: 'Raivo',
    file: [
      {
        secret: A,
        kind: 'TOTP',
        algorithm: 'SHA256',
        digits: '8',
        timer: '60',
        counter: '0',
        pinned: 'true',
      },
      { secret: B, kind: 'HOTP', algorithm: 'SHA1', digits: '6', timer: '30', counter: '7', pinned: 'false' },
    ].map((entry) => ({ issuer: 'Acme', account: 'ann', ...entry })),
    accounts: [{ ...odd, favourite: true }, hotp],
  },
  {
    format: 'WinAuth',
    file: `otpauth://totp/Steam:ann?secret=${C}&digits=5&issuer=Steam&deviceid=android%3a1&data=%7b%22a%22%3a%22hunter2%22%7d\r\n`,
    accounts: [{ ...steam, issuer: 'Steam' }],
  },
  {
    format: 'Steam',
    file: {
      shared_secret: A_BYTES.toString('base64'),
      account_name: 'ann',
      uri: link(B),
      identity_secret: 'hunter2',
    },
    accounts: [{ type: 'steam', issuer: 'Steam' }],
  },
  {
    format: 'Steam',
    file: {
      accounts: {
        1: { shared_secret: 'c3BhcmVrZXktQQ==', account_name: 'ann' },
        2: { shared_secret: 'a!b' },
      },
    },
    accounts: [{ type: 'steam', issuer: 'Steam' }],
    skipped: ['Steam'],
  },
  {
    format: '2FAuth',
    file: {
      app: '2fauth_v5.0.0',
      schema: 1,
      data: [
        {
          otp_type: 'totp',
          secret: A,
          algorithm: 'sha256',
          digits: 8,
          period: 60,
          counter: null,
          legacy_uri: link(C),
        },
        { otp_type: 'hotp', secret: B, period: null, counter: 7 },
        { otp_type: 'steamtotp', secret: C },
        { otp_type: 'totp', secret: A, algorithm: 'md5' },
      ].map((item) => ({ service: 'Acme', account: 'ann', ...item })),
    },
    accounts: [odd, hotp, steam],
    skipped: ['Acme (ann)'],
  },
  {
    format: '2FAuth',
    file: { app: '2fauth_v5.0.0', data: [{ uri: `otpauth://totp/A & B:ann #1?issuer=A & B&secret=${A}` }] },
    accounts: [{ issuer: 'A & B', name: 'ann #1' }],
  },
  {
    format: 'Authenticator extension',
    file: Object.fromEntries(
      [
        { type: 'totp', secret: A, ...odd, pinned: true },
        { type: 'hhex', secret: Buffer.from('sparekey-B').toString('hex'), counter: 7 },
        { type: 'hex', secret: A_BYTES.toString('hex') },
        { type: 'battle', secret: A },
        { type: 'totp', secret: `stm-${C}` },
        { type: 'totp', secret: `bliz-${A}` },
        { type: 2, secret: B, counter: 7, algorithm: 1 },
        { type: 'totp', secret: A, algorithm: 'GOST3411_2012_256' },
      ].map((entry, index) => [
        `id${index}`,
        { issuer: 'Acme', account: 'ann', encrypted: false, index, ...entry },
      ]),
    ),
    accounts: [{ ...odd, favourite: true }, hotp, {}, { digits: 8 }, steam, { digits: 8 }, hotp],
    skipped: ['Acme (ann)'],
  },
  {
    format: 'otpauth links',
    file: `${link(A_BYTES.toString('hex').replace('73', 'a0'))}\r\n`,
    accounts: [{ secret: Buffer.from(A_BYTES.toString('hex').replace('73', 'a0'), 'hex') }],
    warning: /hexadecimal/,
  },
  {
    format: 'Sparekey',
    file: {
      format: 'sparekey',
      version: 1,
      accounts: [
        { ...account({ ...odd, groups: ['Work'], note: 'n', favourite: true }), trashedAt: null },
        { ...account({ type: 'motp', pin: '0123' }), trashedAt: 0 },
      ],
    },
    accounts: [
      { ...odd, groups: ['Work'], note: 'n', favourite: true },
      { type: 'motp', pin: '0123', trashed: true },
    ],
  },
  {
    format: 'JSON',
    file: { vaults: [{ items: [{ password: 'hunter2', totpUri: link(A, ODD) }] }] },
    accounts: [odd],
    warning: /does not know the app/,
  },
  {
    format: 'Google Authenticator',
    file: '# My codes\notpauth-migration://offline?data=Ch0KCnNwYXJla2V5LUESA2FubhoEQWNtZSABKAEwAhABGAEgACgF\n',
    accounts: [{}],
  },
];

export const PLAIN_SAMPLES = [...SAMPLES, ...MANAGER_SAMPLES, ...AUTHENTICATOR_SAMPLES].map((sample) => ({
  skipped: [],
  ...sample,
  accounts: sample.accounts.map(account),
}));
