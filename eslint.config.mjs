import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { generateMessages } from './scripts/messages.mjs';

// The rules that use types need those of the messages.
generateMessages();

const CORE = [
  'base',
  'otp',
  'qr',
  'formats',
  'vault',
  'store',
  'backup',
  'sync',
  'unlocked',
  'transfer',
  'doctor',
  'relay',
];

/** The folders of src/ that each folder may import, besides messages. */
const MAY_IMPORT = {
  base: [],
  otp: ['base'],
  qr: ['base'],
  formats: ['base', 'otp'],
  vault: ['base', 'otp'],
  store: ['base', 'otp', 'vault'],
  backup: ['base', 'otp', 'qr', 'vault', 'store'],
  sync: ['base', 'otp', 'vault', 'store', 'backup'],
  unlocked: ['base', 'otp', 'vault', 'store', 'backup', 'sync'],
  transfer: ['base', 'otp', 'qr', 'formats', 'vault', 'store', 'backup', 'unlocked'],
  doctor: ['base', 'vault', 'store', 'backup', 'sync', 'unlocked'],
  relay: ['base', 'vault'],
  bridge: CORE,
  cli: CORE,
  main: [...CORE, 'bridge'],
};

const noElectron = { regex: '^electron', message: 'Only src/main and the preload import Electron.' };
const noNode = { regex: '^node:', message: 'A browser runs this code too.' };
const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const layers = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other));
  const upwards = { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' };
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: ['src/bridge/preload.ts'],
    rules: restrict(
      upwards,
      ...(layer === 'main' ? [] : [noElectron]),
      ...(['otp', 'vault'].includes(layer) ? [noNode] : []),
    ),
  };
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report', 'src/messages/generated'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts', '{renderer,rescue}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  layers,
  {
    files: ['rescue/**/*.{ts,tsx}'],
    rules: restrict(noElectron, noNode, {
      regex: '/src/(?!messages/|base/|otp/|vault/)',
      message: 'A browser runs only these.',
    }),
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    rules: restrict(
      noElectron,
      { regex: '^node:', message: 'The window has no Node.' },
      { regex: '/src/(?!bridge/|messages/)', message: 'The window knows only the bridge.' },
      { regex: '/src/bridge/', allowTypeImports: true, message: 'Import types only.' },
    ),
  },
);
