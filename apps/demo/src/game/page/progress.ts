import { del, get, set } from 'idb-keyval'
import { defineSystem, Time, type App, type World } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import type { HeightSource } from 'skerry/systems'
import { showNotice } from '../../ui/notices.ts'
import { MODELS, SOUNDS } from '../art/art.ts'
import { Game } from '../rules/state.ts'
import type { Costume } from './costume.ts'

const KEY = 'three-beacons'
/** Seconds of play between saves. */
const INTERVAL = 3

/** Resumes the game that this browser has kept, if there is one, and keeps it from then on. */
export async function keepProgress(
  app: App,
  island: HeightSource,
  costume: Costume,
  restart: () => void,
): Promise<void> {
  // What the page makes anyway is saved by name, which leaves a few kilobytes.
  const named = (): Record<string, object> => ({ island, ...MODELS, ...(SOUNDS as object), hero: costume.model })
  try {
    const bytes = await get<Uint8Array>(KEY)
    if (bytes) await loadWorld(app.world, bytes, { name: 'your last game', named: named() })
    costume.putOn()
  } catch (error) {
    restart()
    showNotice(`${(error as Error).message} A new game begins.`, { seconds: 10 })
  }

  let hasWarned = false
  async function save(): Promise<void> {
    try {
      await set(KEY, await saveWorld(app.world, { named: named() }))
    } catch (error) {
      if (!hasWarned) showNotice(`This game will not survive a reload. ${(error as Error).message}`)
      hasWarned = true
    }
  }
  let savedStage = stageOf(app.world)
  function run(world: World): void {
    const stage = stageOf(world)
    if (stage !== savedStage) queueMicrotask(save)
    savedStage = stage
  }
  app.add(defineSystem({ name: 'ProgressSystem', phase: 'preRender', run }))
}

export function forgetProgress(): Promise<void> {
  return del(KEY)
}

/** Changes whenever the game is worth saving again. */
function stageOf(world: World): string {
  const { seconds, wood, outcome } = world.resource(Game)
  return [Math.floor(seconds / INTERVAL), wood, outcome, world.resource(Time).paused].join()
}
