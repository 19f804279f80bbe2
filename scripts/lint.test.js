import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

test.each([
  ['packages/systems/src/terrain/area.ts', '../sea/waves.ts', /terrain may not import from sea/],
  ['packages/systems/src/terrain/bounds.ts', './ground.ts', /circle: terrain.ground.ts -> terrain.bounds.ts/],
  ['apps/demo/src/storage/autosave.ts', '../session.ts', /circle/],
])('the linter stops %s from importing %s', async (filePath, path, message) => {
  const [{ messages }] = await new ESLint().lintText(`export type { Thing } from '${path}'\n`, { filePath })
  expect(messages.map(({ message }) => message).join()).toMatch(message)
})

test.each([
  ['export const [width, height] = [4, 3]', 'skerry/unpacked'],
  ['export let low, high\n;[low, high] = [0, 1]', 'skerry/unpacked'],
  ['export let next\nif ((next = Date.now()) > 0) next++', 'no-cond-assign'],
])('the linter refuses %j', async (code, rule) => {
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'scripts/sample.js' })
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule)
})
