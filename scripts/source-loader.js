import { createServer } from 'vite'
import { alias, root } from './source-alias.js'

/** For test helpers that build on the packages' source, which only Vite can load. They work until `close` is called. */
export async function sourceLoader() {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    // Apart from that of the server which the pages come from.
    cacheDir: 'node_modules/.vite-node',
  })
  return { load: (path) => server.ssrLoadModule(`/${path}`), close: () => server.close() }
}
