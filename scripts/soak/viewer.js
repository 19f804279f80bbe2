// The demo's scenes and a stream, in turn: each is sculpted, flown over, walked on and given a model.
import assert from 'node:assert/strict'
import { inPage, reaches } from '../../apps/demo/src/in-page.test-helper.js'
import { click, openDemo, resize, soakRounds } from './demo-page.js'

const SCENES = ['Generated island', 'Endless world', 'Classic scene']
/** Raise, paint and smooth. */
const BRUSH_KEYS = ['Digit1', 'Digit9', 'Digit3']
/** Milliseconds. By the last, idle workers have ended and notices have gone. */
const FLIGHT = 8000
const WALK = 2000
const REST = 9000

export async function soakViewer(run) {
  const { fixtures, minutes } = run
  const watched = await openDemo(run, 'island')
  const { page } = watched

  async function useWorld(round, model) {
    await resize(page, round)
    await sculpt(page)
    await holdKey(page, 'KeyW', FLIGHT)
    await click(page, 'Walk')
    await holdKey(page, 'KeyW', WALK)
    await click(page, 'Fly')
    await dropModel(page, model)
  }

  await soakRounds(watched, {
    title: 'Three scenes and a stream',
    minutes,
    async round(round, _deadline, upset) {
      // There are as many models as scenes, so the first round loads every decoder.
      const modelFor = (index) => fixtures.models[(round + index) % fixtures.models.length]
      for (const [index, scene] of SCENES.entries()) {
        await openScene(page, scene)
        await useWorld(round, modelFor(index))
        await upset()
      }
      await openStream(page, fixtures, round)
      await useWorld(round, modelFor(0))
      await upset()
    },
    async rest() {
      await openScene(page, 'Flat ground')
      await page.waitForTimeout(REST)
    },
  })
}

async function openScene(page, name) {
  await click(page, 'File')
  await click(page, name)
  await reaches(page, 'ready')
}

/** At another place in each round. The tiles serve as their own imagery. */
async function openStream(page, { tiles, requests }, round) {
  const asked = requests.length
  await click(page, 'File')
  await click(page, 'Anywhere on Earth…')
  for (const [name, value] of Object.entries({ tiles, imagery: tiles, at: `${round / 2},0` }))
    await page.fill(`input[name=${name}]`, value)
  await click(page, 'Go')
  await reaches(page, 'ready')
  assert.ok(requests.length > asked, 'The stream asked its host for nothing.')
}

async function holdKey(page, key, milliseconds) {
  await page.keyboard.down(key)
  await page.waitForTimeout(milliseconds)
  await page.keyboard.up(key)
}

async function sculpt(page) {
  const { keyboard, mouse } = page
  await keyboard.press('KeyE')
  // On a stream, the editor holds more ground than a flight does.
  await inPage(page, async ({ loadGround }, world) => void (await loadGround(world)))
  for (const key of BRUSH_KEYS) {
    await keyboard.press(key)
    await mouse.move(200, 300)
    await mouse.down()
    await mouse.move(300, 305, { steps: 3 })
    await mouse.up()
  }
  for (const key of ['Control+KeyZ', 'KeyE']) await keyboard.press(key)
  const { undoSteps, redoSteps } = await inPage(page, ({ editState }, world) => editState(world))
  assert.ok(undoSteps > 0 && redoSteps === 1, `The brush left ${undoSteps} steps to undo, and ${redoSteps} to redo.`)
}

/** The model stays, to go with its world. */
async function dropModel(page, model) {
  await page.setInputFiles('input[type=file]', model)
  await click(page, 'Run')
}
