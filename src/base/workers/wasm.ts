import { readFile } from 'node:fs/promises';
import { Refusal } from '../refusal';
import { PART_MISSING, runtimeCause } from '../runtime-failure';

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles a WebAssembly file once. Left to themselves, the libraries would fetch theirs from the network. */
export function compileWasm(path: string): Promise<WebAssembly.Module> {
  const module = compiled.get(path) ?? compile(path);
  compiled.set(path, module);
  return module;
}

async function compile(path: string): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await readFile(path));
  } catch (error) {
    throw new Refusal(runtimeCause(error) ?? PART_MISSING, 'runtime');
  }
}

export interface EmscriptenOptions {
  instantiateWasm: (
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ) => WebAssembly.Exports;
  locateFile: (name: string) => string;
  print: (line: string) => void;
  printErr: (line: string) => void;
}

/**
 * Options that start a new, silent instance of an Emscripten library. Codecs take new ones freely: an
 * instance's memory can never shrink, and a damaged file may leave it in any state.
 */
export async function emscriptenOptions(
  path: string,
  onMessage: (line: string) => void = () => undefined,
): Promise<EmscriptenOptions> {
  const module = await compileWasm(path);
  return {
    instantiateWasm(imports, receive) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
    locateFile: (name) => name,
    print: onMessage,
    printErr: onMessage,
  };
}
