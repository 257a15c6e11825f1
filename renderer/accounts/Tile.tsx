import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Labels } from '../../src/bridge/views';
import { titleOf } from './labels';

const TINTS = 8;
const graphemes = new Intl.Segmenter();

let loadedBrands: typeof import('./brands') | undefined;

function isLight(hex: string): boolean {
  const [red = 0, green = 0, blue = 0] = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue > 170;
}

/** The brand's logo where the issuer is known for sure, and otherwise its first letter. */
export function Tile({ account }: { account: Labels }): VNode {
  const [brands, setBrands] = useState(loadedBrands);
  useEffect(() => {
    if (!brands) void import('./brands').then((loaded) => setBrands((loadedBrands = loaded)));
  }, []);

  const brand = brands?.brandOf(account.issuer);
  if (brand) {
    return (
      <span class="tile" style={{ background: `#${brand.hex}`, color: isLight(brand.hex) ? '#111' : '#fff' }}>
        <svg viewBox="0 0 24 24" aria-hidden>
          <path d={brand.path} fill="currentColor" />
        </svg>
      </span>
    );
  }
  const title = titleOf(account);
  const tint = Array.from(title).reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % TINTS;
  const letter = graphemes.segment(title).containing(0)?.segment.toUpperCase();
  return <span class="tile" style={{ '--tint': tint }} data-letter={letter} aria-hidden />;
}
