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
