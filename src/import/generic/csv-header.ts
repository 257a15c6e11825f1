import { mentionsLink } from '../links/find-links';
import { secretLabel } from './labels';

/** The names of each column in lower case without spaces and punctuation, the more telling first. */
const NAMES = {
  code: [
    ...[
      'logintotp',
      'otpauth',
      'otpauthuri',
      'otpauthurl',
      'totp',
      'otp',
      'totpuri',
      'totpurl',
      'otpuri',
      'otpurl',
    ],
    ...[
      'onetimepassword',
      'totpsecret',
      'otpsecret',
      '2fasecret',
      'mfasecret',
      'totpkey',
      'totpseed',
      'twofactorsecret',
    ],
    ...[
      'authenticatorkey',
      'authenticatorsecret',
      '2fakey',
      'mfakey',
      'setupkey',
      'secretkey',
      'secret',
      'seed',
      '2fa',
    ],
  ],
  issuer: ['issuer', 'service', 'title', 'site', 'provider', 'name', 'passwordname'],
  name: [
    'loginusername',
    'username',
    'account',
    'accountname',
    'user',
    'login',
    'email',
    'upn',
    'label',
    'name',
  ],
  // For a row whose name is empty.
  email: ['email', 'emailaddress', 'itememail'],
  note: ['notes', 'note', 'extra', 'comment', 'comments'],
  group: ['folder', 'group', 'grouping', 'category', 'collections'],
  tags: ['tags'],
  favourite: ['favorite', 'favourite', 'fav'],
  type: ['otptype', 'type', 'kind'],
  algorithm: ['algorithm', 'algo', 'hash'],
  digits: ['digits', 'length'],
  period: ['period', 'interval', 'step', 'timestep', 'timer'],
  counter: ['counter'],
  pin: ['pin'],
  // These two are never read. They only help to tell a header from a title.
  password: ['password', 'loginpassword'],
  address: ['url', 'uri', 'loginuri', 'website'],
};
const DELIMITERS = [',', ';', '\t', '|'];
const LINES_SEARCHED = 30;
const LONGEST_HEAD = 20_000;

export type Column = keyof typeof NAMES;

export interface Header {
  /** From one. */
  line: number;
  /** Where the rows begin in the text. */
  end: number;
  delimiter: string;
  /** The cells in lower case. */
  names: string[];
  /** The cells as written. */
  labels: string[];
  columns: Map<Column, number>;
  app?: string;
}

/** The line near the top that names most known columns, with whichever delimiter. */
export function findHeader(text: string): Header | undefined {
  const head = text.slice(0, LONGEST_HEAD);
  let best: Header | undefined;
  let end = 0;
  for (const [index, line] of head.split('\n', LINES_SEARCHED).entries()) {
    if (mentionsLink(line)) break;
    end += line.length + 1;
    // A key of YAML, with its value below it.
    if (/^[^,;\t|]*:\s*$/.test(line.trimStart())) continue;
    for (const delimiter of DELIMITERS) {
      const labels = line.split(delimiter).map((cell) => cell.normalize('NFKC').replaceAll('"', '').trim());
      const names = labels.map((label) => label.toLowerCase());
      const columns = columnsOf(names);
      if (columns.size > (best?.columns.size ?? 0)) {
        best = { line: index + 1, end, delimiter, names, labels, columns, app: appOf(names) };
      }
    }
  }
  if (!best || best.columns.size >= 3) return best;
  if (
    best.columns.size > 1 &&
    best.names.some((name) => secretLabel(name) === 'certain') &&
    !mentionsLink(text)
  )
    return best;
  // A list of links may have a title such as "TOTP" or "Name, secret", and has its own, better reader.
  const body = head.slice(best.end);
  if (mentionsLink(body)) return body.split('\n').some(hasCellBeforeLink(best.delimiter)) ? best : undefined;
  const isPageHeading = best.columns.size === 1 && /<\/\w+>/.test(head);
  return best.columns.has('code') && !mentionsLink(text) && !isPageHeading ? best : undefined;
}

function hasCellBeforeLink(delimiter: string): (line: string) => boolean {
  return (line) => {
    const [first = '', ...rest] = line.split(delimiter);
    return !mentionsLink(first) && rest.some(mentionsLink);
  };
}

function columnsOf(cells: string[]): Map<Column, number> {
  // "Period (s)" is the column "period".
  const names = cells.map((cell) => cell.replace(/\([^()]*\)|[^\p{L}\d]/gu, ''));
  const columns = new Map<Column, number>();
  for (const column of Object.keys(NAMES) as Column[]) {
    const taken = [...columns.values()];
    const index = NAMES[column]
      .map((name) => names.indexOf(name))
      .find((at) => at >= 0 && !taken.includes(at));
    if (index !== undefined) columns.set(column, index);
  }
  return columns;
}

function appOf(names: string[]): string | undefined {
  if (names.includes('login_totp')) return 'Bitwarden';
  if (names.includes('upn') && names.includes('time interval')) return 'Microsoft Entra';
  return names.slice(0, 7).join() === 'group,title,username,password,url,notes,totp'
    ? 'KeePassXC'
    : undefined;
}
