// Serves the checkout for the browser tests: the demo, the examples, and test/stage.html.
import { createServer } from 'vite'
import { minifyShaders } from '../scripts/minify-shaders.js'
import { alias, root } from '../scripts/source-alias.js'

export async function serve(port) {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    plugins: [minifyShaders],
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
  const { address, close } = await serve()
  project.provide('address', address)
  return close
}
