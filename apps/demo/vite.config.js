import { defineConfig } from 'vite'
import { minifyShaders } from '../../scripts/minify-shaders.js'
import { alias } from '../../scripts/source-alias.js'

export default defineConfig({
  // Relative addresses, so that the built site works from any folder.
  base: './',
  resolve: { alias },
  plugins: [minifyShaders],
  // A dependency that is found late makes Vite reload the page.
  optimizeDeps: { entries: ['*.html', 'src/**/*.worker.ts'] },
  build: { target: 'es2023', rolldownOptions: { input: ['index.html', 'example.html'] } },
})
