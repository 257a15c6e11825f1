import { expect, test } from 'vitest';
import { pictureKind } from '../../src/qr/picture-kind';
import { fixture, KINDS } from './fixtures';

test.each([...KINDS.map(({ file }) => file), 'refused/code.avif', 'refused/code.tiff'])(
  'recognises %s',
  (file) => {
    expect(pictureKind(fixture(file))).toBe(file.split('.')[1].replace('jpg', 'jpeg'));
  },
);

test.each([
  '<svg/>',
  '\ufeff\n <svg viewBox="0 0 1 1"></svg>',
  '<?xml version="1.0"?><!-- <html> --><!DOCTYPE svg [<!ENTITY a "b">]>\n<svg>',
])('takes %j for SVG', (text) => {
  expect(pictureKind(Buffer.from(text))).toBe('svg');
});

test.each([
  '',
  '<!DOCTYPE html><html><body><svg></svg></body></html>',
  '<!-- saved page --><div><svg></svg></div>',
  '{"icon":"<svg></svg>"}',
  '<svgs></svgs>',
  'BMW,me@example.com,JBSWY3DPEHPK3PXP',
  'GIF89a is the name of my account\nJBSWY3DPEHPK3PXP',
  'Notes on %PDF-1.7',
  'The ftypheic brand',
])('takes %j for no picture', (text) => {
  expect(pictureKind(Buffer.from(text))).toBeUndefined();
});
