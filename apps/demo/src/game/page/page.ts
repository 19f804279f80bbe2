// The game in a page: its controls, its screen, and its place in the browser's storage.
import { defineSystem, Input, restore, snapshot, Time, type App, type World } from 'skerry/core'
import { audio, Controls, RenderStats } from 'skerry/render'
import { createHeightfield } from 'skerry/systems'
import { runJob } from '../../jobs/jobs.ts'
import { showProgress } from '../../ui/notices.ts'
import { threeBeacons } from '../rules/game.ts'
import { isPlaying } from '../rules/state.ts'
import { Costume } from './costume.ts'
import { hud } from './hud.ts'
import { markers } from './markers.ts'
import { menu } from './menu.ts'
import { keepProgress } from './progress.ts'
import './game.css'

const KEYS = { KeyE: 'use', KeyF: 'use', KeyP: 'pause', Escape: 'pause', KeyC: '' }
/** X and Start. */
const BUTTONS = { 2: 'use', 9: 'pause', 3: 'use' }

export async function openGame(app: App, canvas: HTMLCanvasElement, hasUi: boolean): Promise<void> {
  const { world } = app
  const opening = showProgress('Opening the game')
  opening.signal.addEventListener('abort', () => location.assign(location.pathname))
  const island = createHeightfield(await runJob('island', { seed: 1 }, opening))
  app.add(await threeBeacons(island), audio())
  const { keys, buttons } = Controls.defaults
  world.set(world.single(Controls), Controls, { keys: { ...keys, ...KEYS }, buttons: { ...buttons, ...BUTTONS } })

  const [beginning, costume] = [snapshot(world), await Costume.open(world)]
  await keepProgress(app, island, costume)
  function restart(): void {
    restore(world, beginning)
    costume.putOn()
    world.resource(Time).paused = false
  }
  if (hasUi) app.add(hud, markers(canvas), menu(canvas, restart))
  world.resource(Time).paused = hasUi
  opening.close()

  const run = (world: World): void => {
    const { dataset } = document.body
    if (dataset.state === 'loading' && world.resource(RenderStats).settled) dataset.state = 'ready'
    // A world cannot be restored in the middle of its frame.
    if (!isPlaying(world) && world.resource(Input).wasPressed('pause')) queueMicrotask(restart)
  }
  app.add(defineSystem({ name: 'GamePageSystem', phase: 'input', run }))
}
