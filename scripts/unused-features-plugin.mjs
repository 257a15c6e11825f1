const UNUSED = ['ajv/dist/2020.js', 'ajv-formats', 'semver'];
const EMPTY = '\0unused-feature';

/**
 * electron-store loads a schema validator and a migration tool even when, as here, neither option is set. They
 * are half of what the app parses before its first screen, so they are left out.
 */
export function withoutUnusedFeatures() {
  return {
    name: 'unused-features',
    resolveId: (id, importer) =>
      UNUSED.includes(id) && /node_modules[\\/]conf[\\/]/.test(importer) ? EMPTY : null,
    load: (id) => (id === EMPTY ? 'export default {}; export const Ajv2020 = undefined;' : null),
  };
}
