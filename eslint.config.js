import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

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
  forbid(['packages/core/**'], ['skerry/*', '@skerry/**', 'twgl.js', ...byPath], ONE_WAY),
  forbid(['packages/systems/**'], ['skerry/render', 'skerry/devtools', 'twgl.js', ...byPath], ONE_WAY),
  forbid(['packages/render/**'], ['skerry/devtools', ...byPath], ONE_WAY),
  forbid(['packages/devtools/**'], byPath, ONE_WAY),
  forbid(['apps/**', 'examples/**'], ['@skerry/**', ...byPath], 'The demo and the examples use the public API only.'),
)
