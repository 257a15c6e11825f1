import * as logos from './brand-logos';

export interface Brand {
  path: string;
  hex: string;
}

/** Issuers as services write them, where that is not the brand's own name. */
const ALSO_KNOWN_AS: Record<string, string> = {
  twitter: 'x',
  'twitter.com': 'x',
  'electronic arts': 'ea',
  'proton.me': 'proton',
  'npmjs.com': 'npm',
  'pypi.org': 'pypi',
  'codeberg.org': 'codeberg',
  'docker hub': 'docker',
  'hub.docker.com': 'docker',
  ovhcloud: 'ovh',
  tutanota: 'tuta',
  gog: 'gogdotcom',
};

const bySlug = new Map(Object.values(logos).map((logo) => [logo.slug, logo]));
const byTitle = new Map(Object.values(logos).map((logo) => [logo.title.toLowerCase(), logo]));

/** Matches the whole issuer or nothing: a wrong logo is worse than none. */
export function brandOf(issuer: string): Brand | undefined {
  const name = issuer.trim().toLowerCase();
  const slug = Object.hasOwn(ALSO_KNOWN_AS, name)
    ? ALSO_KNOWN_AS[name]
    : name.replace(/^(?:www\.)?(.+)\.com$/, '$1');
  return byTitle.get(name) ?? bySlug.get(slug ?? '');
}
