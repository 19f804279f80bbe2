import { createApp } from 'skerry/core'
import { grass, renderer, startLoop } from 'skerry/render'
import { readAddress } from './address.ts'
import { Session } from './session.ts'
import { onDrop } from './files/drops.ts'
import { openAddress, openFiles } from './files/open.ts'
import { reportLostContext } from './ui/context-loss.ts'
import { showError, type Actions } from './ui/notices.ts'
import { streamStatus } from './ui/stream-status.ts'
import { addUi } from './ui/ui.ts'

function fail(error: unknown, actions?: Actions): void {
  document.body.dataset.state = 'error'
  document.exitPointerLock?.()
  showError(error, actions)
}

/** Milliseconds. A tab in the background paints nothing, and must not wait for that. */
const LONGEST_WAIT_FOR_PAINT = 1500

/** Some browsers link shaders on the thread that paints the page, so the splash must be up before that starts. */
function splashShown(): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_FOR_PAINT)
    new PerformanceObserver(resolve).observe({ type: 'paint', buffered: true })
  })
}

async function start(): Promise<void> {
  const address = readAddress()
  await splashShown()
  const canvas = document.querySelector('canvas')!
  const app = createApp([renderer({ canvas, quality: address.quality }), grass()])
  Object.assign(window, { app })
  reportLostContext(canvas)
  const { scene } = address
  if (scene === 'game') {
    const { openGame, startNewGame } = await import('./game/page/page.ts')
    await openGame(app, canvas, address.ui)
    return void startLoop(app, (error) => fail(error, { 'New game': startNewGame }))
  }

  const session = new Session(app, canvas)
  onDrop((files) => openFiles(session, files))
  app.add(streamStatus)
  if (address.ui) addUi(session)
  // The first frame waits for the world, which leaves the cores to the worker that is making it.
  await openAddress(session, { ...address, scene })
  startLoop(app, fail)
}

/** The loop has asked for its first frame by now, so the splash goes in the very frame that shows the world. */
function removeSplash(): void {
  requestAnimationFrame(() => document.querySelector('.splash')!.remove())
}

start().catch(fail).finally(removeSplash)
