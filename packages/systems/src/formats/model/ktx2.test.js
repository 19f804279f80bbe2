import { readModel, readPicture } from 'skerry/formats'
import { expect, test, vi } from 'vitest'
import { armWithKtx2, ktx2Halves } from '../../../../../test/packed-models.js'

test.each([
  ['UASTC', true],
  ['ETC1S', false],
])('a model that requires a KTX2 texture of %s is read', async (_, isUASTC) => {
  const { parts, warnings } = await readModel(await armWithKtx2(await ktx2Halves(isUASTC)))
  const { width, data } = parts[0].texture
  expect(warnings).toEqual([])
  expect(width).toBe(32)
  expect(data[0], 'red on the left').toBeGreaterThan(240)
  expect(data[2], 'blue on the left').toBeLessThan(15)
  expect(data[4 * 31 + 2], 'blue on the right').toBeGreaterThan(240)
})

test('a KTX2 file that is cut short is refused by its name', async () => {
  const bytes = (await ktx2Halves(true)).subarray(0, 120)
  await expect(readPicture(bytes, { name: 'wall.ktx2' })).rejects.toThrow(/wall\.ktx2.*damaged/)
})

test('a model whose KTX2 texture is damaged gets a warning and a plain surface', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { parts, warnings } = await readModel(await armWithKtx2((await ktx2Halves(true)).subarray(0, 120)))
  warn.mockRestore()
  expect(parts[0].texture).toBeUndefined()
  expect(warnings).toEqual([expect.stringMatching(/halves.*damaged/)])
})
