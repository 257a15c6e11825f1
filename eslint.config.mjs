import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { generateMessages } from './scripts/messages.mjs';
import { noBareMessage } from './scripts/no-bare-message.mjs';

// The rules that use types need those of the messages.
generateMessages();

const CORE = [
  'base',
  'otp',
  'qr',
  'vault',
  'store',
  'backup',
  'sync',
  'unlock',
  'import',
  'export',
  'restore',
  'doctor',
  'codes',
];

/** The folders of src/ that each folder may import, besides messages. */
const MAY_IMPORT = {
  base: [],
  otp: ['base'],
  qr: ['base'],
  vault: ['base', 'otp'],
  store: ['base', 'otp', 'vault'],
  backup: ['base', 'otp', 'qr', 'vault', 'store'],
  sync: ['base', 'otp', 'vault', 'store', 'backup'],
  unlock: ['base', 'otp', 'vault', 'store', 'backup', 'sync'],
  import: ['base', 'otp', 'qr', 'vault', 'store'],
  export: ['base', 'otp', 'qr', 'vault', 'store', 'backup', 'import'],
  restore: ['base', 'otp', 'vault', 'store', 'backup', 'sync', 'unlock', 'import'],
  doctor: ['base', 'vault', 'store', 'backup', 'sync', 'unlock'],
  codes: ['base', 'otp', 'vault', 'store'],
  bridge: CORE,
  cli: CORE,
  main: [...CORE, 'bridge'],
};

const noElectron = { regex: '^electron', message: 'Only src/main and the preload import Electron.' };
const noNode = { regex: '^node:', message: 'A browser runs this code too.' };
const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const layers = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other));
  const upwards = {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: 'See docs/internals/architecture.md.',
  };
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
    files: ['{renderer,rescue}/**/*.tsx'],
    plugins: { sparekey: { rules: { 'no-bare-message': noBareMessage } } },
    rules: { 'sparekey/no-bare-message': 'error' },
  },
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
      { regex: '/src/(?!bridge/|messages/|base/fold$)', message: 'The window knows only the bridge.' },
      { regex: '/src/bridge/', allowTypeImports: true, message: 'Import types only.' },
    ),
  },
);
