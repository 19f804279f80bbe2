// The game in a page: its controls, its screen, and its place in the browser's storage.
import { defineSystem, restore, snapshot, Time, type App, type System, type World } from 'skerry/core'
import { devtools } from 'skerry/devtools'
import { addSimplerLevels } from 'skerry/formats'
import { audio, Controls, RenderStats } from 'skerry/render'
import { createHeightfield } from 'skerry/systems'
import { runJob } from '../../jobs/jobs.ts'
import { showProgress } from '../../ui/notices.ts'
import { MODELS } from '../art/art.ts'
import { isPausePressed } from '../rules/evening.ts'
import { threeBeacons } from '../rules/game.ts'
import { isPlaying } from '../rules/state.ts'
import { Costume } from './costume.ts'
import { hud } from './hud.ts'
import { markers } from './markers.ts'
import { menu } from './menu.ts'
import { mouseLook } from './mouse-look.ts'
import { forgetProgress, keepProgress } from './progress.ts'
import './game.css'

const KEYS = { KeyE: 'use', KeyF: 'use', KeyP: 'pause', Escape: 'pause', KeyC: '' }
/** X and Start. */
const BUTTONS = { 2: 'use', 9: 'start', 3: 'use' }

export async function openGame(app: App, canvas: HTMLCanvasElement, hasUi: boolean): Promise<void> {
  const { world } = app
  const opening = showProgress('Opening the game')
  opening.signal.addEventListener('abort', () => location.assign(location.pathname))
  const [heights] = await Promise.all([
    runJob('island', { seed: 1 }, opening),
    ...Object.values(MODELS).map(addSimplerLevels),
  ])
  const island = createHeightfield(heights)
  app.add(await threeBeacons(island), audio())
  const { keys, buttons } = Controls.defaults
  world.set(world.single(Controls), Controls, { keys: { ...keys, ...KEYS }, buttons: { ...buttons, ...BUTTONS } })

  const beginning = snapshot(world)
  const costume = await Costume.open(world)
  function restart(): void {
    restore(world, beginning)
    costume.putOn()
    world.resource(Time).paused = false
  }
  await keepProgress(app, island, costume, restart)
  if (hasUi) app.add(hud, markers(canvas), menu(canvas, restart), mouseLook(canvas), devtools())
  else app.add(restartOnPause(restart))
  world.resource(Time).paused = hasUi
  opening.close()

  const run = (world: World): void => {
    const { dataset } = document.body
    if (dataset.state === 'loading' && world.resource(RenderStats).settled) dataset.state = 'ready'
  }
  app.add(defineSystem({ name: 'GamePageSystem', phase: 'input', run }))
}

/** With no menu, this is the way to play again. */
function restartOnPause(restart: () => void): System {
  return defineSystem({
    name: 'RestartSystem',
    phase: 'input',
    when: (world) => !isPlaying(world) && isPausePressed(world),
    // A world cannot be restored in the middle of its frame.
    run: () => queueMicrotask(restart),
  })
}

/** The way out of a game that cannot run, which a reload alone would only resume. Its hero's model may be the cause. */
export async function startNewGame(): Promise<void> {
  await Promise.allSettled([forgetProgress(), Costume.forget()])
  location.reload()
}
