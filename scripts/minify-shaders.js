import { readFileSync } from 'node:fs'
import { minify } from 'vite-plugin-glsl'

/** A Vite plugin. The tests, the demo, the benchmark and the package all use it, so what is tested is what ships. */
export const minifyShaders = {
  name: 'minify-shaders',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.glsl?raw')) return undefined
    const file = id.replace('?raw', '')
    this.addWatchFile(file)
    // Files are joined, and a directive needs a line of its own.
    return `export default ${JSON.stringify(`\n${minify(readFileSync(file, 'utf8'))}\n`)}`
  },
}
