/** Resolved by scripts/wasm-path-plugin.mjs. */
declare module '*.wasm?path' {
  const absolutePath: string;
  export default absolutePath;
}
