import { createApp } from 'skerry/core'
import { grass, renderer, startLoop } from 'skerry/render'
import { cameraParameter, readAddress, writeAddress } from './address.ts'
import { Session } from './session.ts'
import { onDrop } from './files/drops.ts'
import { openAddress, openFiles } from './files/open.ts'
import { reportLostContext } from './ui/context-loss.ts'
import { showError } from './ui/notices.ts'
import { streamStatus } from './ui/stream-status.ts'
import { addUi } from './ui/ui.ts'

function fail(error: unknown): void {
  document.body.dataset.state = 'error'
  showError(error)
}

async function start(): Promise<void> {
  const address = readAddress()
  const canvas = document.querySelector('canvas')!
  const app = createApp([renderer({ canvas, quality: address.quality }), grass()])
  Object.assign(window, { app })
  reportLostContext(canvas)
  const { scene } = address
  if (scene === 'game') {
    const { openGame } = await import('./game/page/page.ts')
    await openGame(app, canvas, address.ui)
    return void startLoop(app, fail)
  }

  const session = new Session(app, canvas)
  onDrop((files) => openFiles(session, files))
  app.add(streamStatus)
  if (address.ui) addUi(session)
  // The first frame waits for the world, which leaves the cores to the worker that is making it.
  await openAddress(session, { ...address, scene })
  startLoop(app, fail)

  let last = cameraParameter(app.world)
  setInterval(() => last !== (last = cameraParameter(app.world)) && writeAddress({ camera: last }), 1000)
}

/** The loop has asked for its first frame by now, so the splash goes in the very frame that shows the world. */
function removeSplash(): void {
  requestAnimationFrame(() => document.querySelector('.splash')!.remove())
}

start().catch(fail).finally(removeSplash)
