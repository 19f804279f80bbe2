import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

test('the renderer gets at most 20 private names, types included', () => {
  const text = readFileSync(new URL('internal.ts', import.meta.url), 'utf8')
  const names = [...text.matchAll(/\{([^}]*)\}/g)].flatMap(([, list]) => list.split(','))
  expect(text).not.toContain('export *')
  expect(names.map((name) => name.trim())).toContain('drawnGroundOf')
  expect(names.length).toBeLessThanOrEqual(20)
})
