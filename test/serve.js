// Serves the checkout for the browser tests: the demo, the examples, and test/stage.html.
import { join } from 'node:path'
import { createServer } from 'vite'
import { bundle } from '../scripts/bundle.js'
import { minifyShaders } from '../scripts/minify-shaders.js'
import { alias, root } from '../scripts/source-alias.js'

/** Vite would put a source map in each file, which makes it five times as long. */
const withoutSourceMaps = {
  name: 'without-source-maps',
  transform: (code) => ({ code, map: { mappings: '' } }),
}

/** `bundles` stand in for the source of those entry points. */
export async function serve(port, bundles = {}) {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { ...alias, ...bundles } },
    plugins: [minifyShaders, withoutSourceMaps],
    server: { port, host: '127.0.0.1', hmr: false },
    // A dependency that is found late makes Vite reload the page under a test.
    optimizeDeps: {
      entries: ['test/stage.html', 'test/three.js', 'test/arm-model.js', 'apps/demo/*.html', '**/src/**/*.worker.ts'],
    },
  })
  await server.listen()
  return { address: server.resolvedUrls.local[0], close: () => server.close() }
}

export default async function setup(project) {
  // Each page would otherwise fetch over 500 modules, which takes longer than most tests do.
  const { address, close } = await serve(undefined, await bundle(join(root, 'test/dist')))
  project.provide('address', address)
  return close
}
