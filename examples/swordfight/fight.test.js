import { not, Transform } from 'skerry/core'
import { createHeightfield, Intent, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { fight, Fighter, Hero } from './fight.ts'
import { look } from './looks.ts'

function arena() {
  const field = terrain({ source: createHeightfield({ columns: 129, rows: 129, spacing: 1 }) })
  const fighter = look([1, 1, 1], [1, 1, 1])
  const game = testApp(field, fight(fighter, fighter, 0))
  return { ...game, hero: game.world.single(Hero), enemies: () => game.world.query(Fighter, not(Hero)) }
}

test('a bot that faces the nearest enemy and strikes wins', () => {
  const { world, input, hero, enemies, stepUntil } = arena()
  stepUntil(() => {
    if (enemies().length === 0) return true
    const [x, , z] = world.get(hero, Transform).position
    const ways = enemies()
      .map((enemy) => world.get(enemy, Transform).position)
      .map(([east, , south]) => [east - x, south - z])
    const [nearest] = ways.sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    world.add(hero, Intent.with({ move: nearest.map((metres) => metres / 100) }))
    input.release('use')
    if (Math.hypot(...nearest) < 2.2) input.press('use')
  })
  expect(world.get(hero, Fighter).health).toBeGreaterThan(0)
})

test('a hero who stands idle falls', () => {
  const { world, hero, enemies, stepUntil } = arena()
  stepUntil(() => !world.has(hero, Fighter))
  expect(enemies()).toHaveLength(5)
})
