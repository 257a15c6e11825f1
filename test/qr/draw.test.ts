import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { create } from 'qrcode';
import { afterAll, expect, test } from 'vitest';
import { qrPng, qrSvg } from '../../src/qr/draw';
import { scanPicture } from '../../src/qr/scan';

const URI = 'otpauth://totp/B%C3%BCcher:zoë@example.com?secret=JBSWY3DPEHPK3PXP&issuer=Bücher';
const MOST_BYTES = 2953;
const folder = mkdtempSync(join(tmpdir(), 'sparekey-draw-'));
afterAll(() => rmSync(folder, { recursive: true }));

function readWithZbar(png) {
  const file = join(folder, 'code.png');
  writeFileSync(file, png);
  const options = ['--quiet', '--nodbus', '--raw', '--oneshot', '-Sdisable', '-Sqrcode.enable', '-Sbinary'];
  return execFileSync('zbarimg', [...options, file], { encoding: 'utf8' });
}

const filler = (length) => 'the quick brown fox jumps over a lazy dog; '.repeat(70).slice(0, length);

function textOfVersion(version) {
  let length = Math.ceil(1.3 * version ** 2);
  while (create(filler(length), { maskPattern: 0 }).version < version) length += 5;
  return filler(length);
}

test.each([URI, '1', '🔑 銀行', filler(MOST_BYTES)].map((text) => [text.length, text]))(
  'zbarimg reads the PNG of a text of length %i',
  async (_, text) => {
    expect(readWithZbar(await qrPng(text))).toBe(text);
  },
);

test('zbarimg reads the code of a text that needs the version that jsQR cannot check', async () => {
  const text = textOfVersion(23);
  expect(create(text).version).toBe(23);
  expect(readWithZbar(await qrPng(text))).toBe(text);
});

test('a text of every version is drawn', async () => {
  for (let version = 1; version <= 40; version++)
    expect(await qrSvg(textOfVersion(version))).toMatch(/^<svg /);
});

test('any text comes back from its PNG', async () => {
  const roundTrip = async (text) => {
    expect(await scanPicture(await qrPng(text))).toEqual({ texts: [text], warnings: [] });
  };
  await fc.assert(fc.asyncProperty(fc.string({ unit: 'binary', minLength: 1, maxLength: 80 }), roundTrip), {
    seed: 3,
    numRuns: 40,
  });
});

test('the SVG is two plain paths, white behind black, and reads back', async () => {
  const svg = await qrSvg(URI);
  expect(svg.match(/<[^/\s>]+/g)).toEqual(['<svg', '<path', '<path']);
  expect(svg).toMatch(/^<svg xmlns="[^"]+" viewBox="0 0 \d+ \d+"[^>]*><path fill="#ffffff".* d="M4 4\.5h7/);
  expect((await scanPicture(Buffer.from(svg))).texts).toEqual([URI]);
});

test.each([qrPng, qrSvg])('a text that is too long is refused', async (draw) => {
  await expect(draw(filler(MOST_BYTES + 1))).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringContaining('too long'),
  });
});
