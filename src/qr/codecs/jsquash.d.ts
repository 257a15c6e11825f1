// The decoders' own declarations use this namespace without importing it.
import '@jsquash/jpeg/emscripten-types';
