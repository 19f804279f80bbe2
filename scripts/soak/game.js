// The demo's game, played by real key events: a barrel is pushed, and beacons are lit until the game or the time ends.
import assert from 'node:assert/strict'
import { openDemo, resize, soakRounds } from './demo-page.js'

/** Milliseconds in which the hero must do what every round has it do. */
const PATIENCE = 600_000
/** Milliseconds after which notices have gone. */
const REST = 9000

export async function soakGame(run) {
  const { fixtures, minutes } = run
  const watched = await openDemo(run, 'game')
  const { page } = watched
  const eyes = await page.evaluateHandle(() => import('/scripts/soak/game-eyes.js'))

  /** Runs the way that `look` says, until `isDone` holds of what it has seen. Gives that. */
  async function steer(look, isDone) {
    let held = []
    async function hold(keys) {
      const ups = held.filter((key) => !keys.includes(key))
      const downs = keys.filter((key) => !held.includes(key))
      held = keys
      await Promise.all([...ups.map((key) => page.keyboard.up(key)), ...downs.map((key) => page.keyboard.down(key))])
    }
    for (;;) {
      const seen = await eyes.evaluate((eyes, look) => eyes[look](), look)
      if (isDone(seen)) {
        await hold([])
        await eyes.evaluate((eyes) => eyes.setDrawing(true))
        return seen
      }
      await hold(keysToward(seen.turn))
      if (seen.uses) await page.keyboard.press('KeyE')
    }
  }

  async function round(round, deadline, upset) {
    const limit = Date.now() + PATIENCE
    await resize(page, round)
    await pressButton(page, /^(Play|Resume)$/)
    for (const model of fixtures.models) await dress(page, model)
    await page.keyboard.press('Space')
    const { isRolling } = await steer('lookAtBarrel', ({ isRolling }) => isRolling || Date.now() > limit)
    assert.ok(isRolling, 'The hero did not move the barrel.')
    const { lit, isOver } = await steer(
      'lookAtGoal',
      ({ lit, isOver }) => isOver || Date.now() > (lit > 0 ? deadline : limit),
    )
    assert.ok(lit > 0, 'The hero lit no beacon.')
    console.log(`Beacons lit: ${lit}.`)
    await upset()
    await restart(page, isOver)
  }

  await soakRounds(watched, { title: 'The game', minutes, round, rest: () => page.waitForTimeout(REST) })
}

/** The keys that go most nearly that many radians to the left of where the camera looks. */
function keysToward(turn) {
  const ahead = Math.cos(turn)
  const left = Math.sin(turn)
  const shares = { KeyW: ahead, KeyS: -ahead, KeyA: left, KeyD: -left }
  return ['ShiftLeft', ...Object.keys(shares).filter((key) => shares[key] > Math.sin(Math.PI / 8))]
}

/** One of the menu's, by the keyboard. */
async function pressButton(page, name) {
  // An ending offers its buttons only after a moment.
  await page.locator('.game-menu nav:not([inert])').waitFor()
  await page.getByRole('button', { name }).press('Enter')
  await page.locator('.game-menu').waitFor({ state: 'hidden' })
}

async function dress(page, model) {
  await page.setInputFiles('input[type=file]', model)
  await page.getByText(`${model.name} is the hero`).waitFor()
}

/** Leaves a new game paused at its start, so that every round ends alike. */
async function restart(page, isOver) {
  const isPaused = () => page.getByRole('heading', { name: 'Paused' }).isVisible()
  if (!isOver && !(await isPaused())) await page.keyboard.press('KeyP')
  await pressButton(page, /^(Restart|Play again|Try again)$/)
  await page.keyboard.press('KeyP')
  await page.locator('.game-menu').waitFor()
}
