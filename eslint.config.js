import { join } from 'node:path'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import { layers } from './scripts/lint-layers.js'
import { unpacked } from './scripts/lint-unpacked.js'

const forbid = (files, group, message) => ({
  files,
  ignores: ['**/*.test.*'],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
})
const ONE_WAY = 'Imports point one way, by entry point: demo -> devtools -> render -> systems -> core.'
const byPath = [
  '**/packages/**',
  '**/core/src/**',
  '**/systems/src/**',
  '**/render/src/**',
  '**/devtools/src/**',
  '**/apps/**',
]

/** Each folder may import from those before it. Where none are listed, only circles are forbidden. */
const LAYERS = {
  'packages/core': undefined,
  'packages/systems':
    '. terrain sky sea surfaces spatial meshes animation scatter attachment solids shapes motion picking navigation vehicles sound effects camera riding physics glue debug edit formats geo saves',
  'packages/render':
    'gpu quality scene passes shadows plugins input sky sea terrain meshes scatter effects audio extension grass .',
  'packages/devtools': undefined,
  'apps/demo': undefined,
}
const layered = ([folder, order]) => ({
  files: [`${folder}/src/**/*.ts`],
  rules: { 'skerry/layers': ['error', { root: join(import.meta.dirname, folder, 'src'), layers: order?.split(' ') }] },
})

export default defineConfig(
  { ignores: ['**/dist', 'api', 'bench/out'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { plugins: { skerry: { rules: { layers, unpacked } } } },
  { rules: { 'skerry/unpacked': 'error', 'no-cond-assign': ['error', 'always'] } },
  Object.entries(LAYERS).map(layered),
  forbid(['packages/core/**'], ['skerry/*', '@skerry/**', 'twgl.js', ...byPath], ONE_WAY),
  forbid(['packages/systems/**'], ['skerry/render', 'skerry/devtools', 'twgl.js', ...byPath], ONE_WAY),
  forbid(['packages/render/**'], ['skerry/devtools', ...byPath], ONE_WAY),
  forbid(
    ['packages/render/src/grass/**'],
    ['@skerry/**', '../*', '!../extension'],
    'Grass shows what a plugin can do, so it draws with public names alone.',
  ),
  forbid(['packages/devtools/**'], byPath, ONE_WAY),
  forbid(['apps/**', 'examples/**'], ['@skerry/**', ...byPath], 'The demo and the examples use the public API only.'),
)
