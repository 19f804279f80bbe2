import { defineConfig } from 'vitest/config'
import { alias } from './scripts/source-alias.js'

const exclude = ['**/node_modules/**', '**/dist/**', 'bench/out/**']

export default defineConfig({
  resolve: { alias },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'headless',
          exclude: [...exclude, '**/*.browser.test.js'],
          maxWorkers: 2,
          // Loading the packages again for each file would take as long as the tests do. Worlds share no state.
          isolate: false,
          restoreMocks: true,
          unstubGlobals: true,
          testTimeout: 30_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['**/*.browser.test.js'],
          exclude,
          globalSetup: 'test/serve.js',
          // A software renderer takes every core while it draws, but one while it compiles.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
})
