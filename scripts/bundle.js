// Bundles the packages: one ES module for each entry point, with shared and lazy chunks.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { minifyShaders } from './minify-shaders.js'
import { alias, root } from './source-alias.js'

const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const entries = Object.entries(alias).filter(([name]) => name.startsWith('skerry/'))

const DEFINITION =
  /(?<=(?:^export const \w+ = |(?:holding|shaping)Ground\(\s*))define(?:System|Component|Resource|Event)\(/gm
const PURE = '/* @__PURE__ */ $&'

/** Lets a user's bundler drop the definitions that a program never names, with all that only they call. */
const pureDefinitions = {
  name: 'pure-definitions',
  transform: (code) =>
    code.replace(/(?<=^export const \w+ = )(?:holding|shaping)Ground\(/gm, PURE).replace(DEFINITION, PURE),
}

/**
 * glTF-Transform and Draco import Node's own modules, which stops esbuild and webpack. So they are development
 * dependencies, and are bundled: the first without its NodeIO, and the second without the code that finds its wasm on a disk.
 */
const withoutNode = {
  name: 'without-node',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('node:') ? { id, external: true } : undefined),
  transform(code, id) {
    if (!id.endsWith('draco_decoder_gltf_nodejs.js')) return undefined
    return code.replace('require("node:fs")', '{}').replaceAll('__dirname', '""')
  },
}

/** Gives the aliases that point `skerry/…` at what it has written. */
export async function bundle(outDir) {
  await build({
    plugins: [minifyShaders, pureDefinitions, withoutNode],
    root,
    configFile: false,
    logLevel: 'warn',
    resolve: { alias },
    // A worker ships as a string, which a user's bundler cannot minify.
    worker: { rolldownOptions: { output: { minify: true } } },
    build: {
      outDir,
      target: 'es2023',
      minify: false,
      license: { fileName: 'LICENSES.md' },
      lib: {
        entry: Object.fromEntries(entries.map(([name, file]) => [name.replace('skerry/', ''), file])),
        formats: ['es'],
      },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        // Wasm is bundled as text, in chunks that load on first use.
        external: (id) =>
          !id.includes('.wasm') &&
          Object.keys({ ...dependencies, ...peerDependencies }).some(
            (name) => id === name || id.startsWith(`${name}/`),
          ),
        output: {
          chunkFileNames: 'chunks/[name]-[hash].js',
          // Shaders share their words, and so compress better side by side.
          codeSplitting: { groups: [{ name: 'shaders', test: /(?<!imagery|shapes)\.glsl/ }] },
        },
      },
    },
  })
  return Object.fromEntries(entries.map(([name]) => [name, join(outDir, `${name.replace('skerry/', '')}.js`)]))
}
