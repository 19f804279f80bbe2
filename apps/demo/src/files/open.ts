import { Transform, wrap, type Plugin, type Vector2 } from 'skerry/core'
import { isSavedWorld, loadWorld, type ReadOptions } from 'skerry/formats'
import { AnimationSystem, Camera, DaySystem, first, Sky, Terrain, WaveSystem } from 'skerry/systems'
import type { Address } from '../address.ts'
import { runJob } from '../jobs/jobs.ts'
import { classicScene } from '../scenes/classic.ts'
import { earthScene, type Place } from '../scenes/earth.ts'
import { endlessScene } from '../scenes/endless.ts'
import { importedScene } from '../scenes/imported.ts'
import { defaultPlan } from '../scenes/plan.ts'
import { survey } from '../scenes/survey.ts'
import { flatScene, islandScene } from '../scenes/island.ts'
import type { Session } from '../session.ts'
import { showImport, type Found } from '../ui/import-panel.ts'
import { showNotice, type Progress } from '../ui/notices.ts'
import { areCourseFiles, readCourseFiles } from './course.ts'
import { isModel } from './drops.ts'
import { openModels } from './models.ts'

/** Opens what the address asks for. If that fails, flat ground opens in its place, under the error. */
export async function openAddress(session: Session, address: Address & Choice): Promise<void> {
  const { world } = session
  const { heightmap, place, camera, time } = address
  const opened = await (place
    ? openEarth(session, place)
    : heightmap
      ? openHeightmap(session, heightmap)
      : session.open(TITLES[address.scene], (progress) => sceneOpener(session, address, progress)))
  if (opened) {
    if (camera) world.set(world.single(Camera), Transform, camera)
    if (time !== undefined) world.set(world.single(Sky), Sky, { timeOfDay: wrap(time, 24) })
    session.address.adopt()
  } else {
    session.show(flatScene())
    session.title = TITLES.flat
  }
  session.autosave.startAfresh()
}

type Choice = Pick<Address, 'seed' | 'noise'> & { scene: Exclude<Address['scene'], 'game'> }

const TITLES = { island: 'the island', classic: 'the classic scene', endless: 'the endless world', flat: 'flat ground' }

async function sceneOpener(
  session: Session,
  { scene, seed = 1, noise }: Choice,
  progress: Progress,
): Promise<() => void> {
  const makers: Record<Choice['scene'], () => Plugin[] | Promise<Plugin[]>> = {
    island: () => islandScene(seed, progress),
    classic: () => classicScene({ skyImages: [] }, seed, progress),
    endless: () => endlessScene({ seed, ...noise }),
    flat: flatScene,
  }
  const plugins = await makers[scene]()
  return () => session.show(plugins)
}

export async function openScene(session: Session, choice: Choice): Promise<void> {
  if (await session.open(TITLES[choice.scene], (progress) => sceneOpener(session, choice, progress)))
    session.address.set({ scene: choice.scene, seed: choice.seed })
}

async function openEarth(session: Session, place: Place): Promise<boolean> {
  let isOpenSea = false
  const opened = await session.open('the Earth', async (progress) => {
    const scene = await earthScene(place, progress)
    isOpenSea = scene.isOpenSea
    return () => session.show(scene.plugins)
  })
  if (opened && isOpenSea && place.at) offerSwap(session, place, place.at)
  return opened
}

/** Most maps give the latitude first, and most places that are read the wrong way round are at sea. */
function offerSwap(session: Session, place: Place, [longitude, latitude]: Vector2): void {
  const text = `Longitude ${longitude}, latitude ${latitude} is open sea.`
  const swap = (): unknown => openPlace(session, { ...place, at: [latitude, longitude] })
  const notice =
    Math.abs(longitude) < 90 && longitude !== latitude
      ? showNotice(`${text} Did you give the latitude first?`, { actions: { 'Swap them': swap } })
      : showNotice(text)
  session.addEventListener('open', () => notice.remove(), { once: true })
}

export async function openPlace(session: Session, place: Place): Promise<void> {
  if (await openEarth(session, place)) session.address.set({ ...place, at: place.at?.join() })
}

export function openSaved(
  session: Session,
  name: string,
  read: () => Promise<ArrayBuffer | Uint8Array>,
): Promise<boolean> {
  return session.open(name, async () => {
    const bytes = await read()
    return async () => {
      const { world } = session.app.add(WaveSystem, DaySystem, AnimationSystem)
      await loadWorld(world, bytes, { name })
      session.loadedSource = first(world, Terrain)?.source
    }
  })
}

/** From files, the largest first, or from the address of one. `wasOpen` is for reading the open map in another way. */
async function openHeightmap(
  session: Session,
  from: File[] | string,
  options: ReadOptions = {},
  wasOpen = false,
): Promise<boolean> {
  const name = typeof from === 'string' ? from.split(/[?#]/)[0].split('/').at(-1)!.slice(-80) : from[0].name
  let found: Found | undefined
  async function reread(changed: ReadOptions): Promise<void> {
    if (isOpen && !session.mayRemake()) return
    if ((await openHeightmap(session, from, changed, isOpen)) && !isOpen) session.address.clear()
  }
  const opened = await session.open(name, async (progress) => {
    const files = typeof from === 'string' ? [new File([await download(from, progress)], name)] : from
    const map = await runJob('read', { files, options }, progress)
    const facts = survey(map)
    found = { map, facts, plan: defaultPlan(map, facts) }
    const scene = importedScene(map, found.plan)
    return () => session.show(scene)
  })
  const isOpen = opened || wasOpen
  // A RAW file that could not be read may only need to be told its size.
  if (opened || /\.(raw|r8|r16|r32|bin)$/i.test(name))
    showImport(session, name, { options, reread, found: opened ? found : undefined })
  return opened
}

async function download(address: string, { signal }: Progress): Promise<Blob> {
  const response = await fetch(address, { signal }).catch((cause) => {
    throw new Error(`Cannot fetch ${address}: its server is out of reach, or does not allow other sites to read it.`, {
      cause,
    })
  })
  if (!response.ok) throw new Error(`Cannot fetch ${address}: the server answered ${response.status}.`)
  return response.blob()
}

function openCourseFiles(session: Session, files: File[]): Promise<boolean> {
  return session.open(TITLES.classic, async (progress) => {
    const scene = await classicScene(await readCourseFiles(files, progress), 1, progress)
    return () => session.show(scene)
  })
}

/** Opens a saved world, a map with its sidecars or its neighbours, models, or the files of the classic scene. */
export async function openFiles(session: Session, files: File[]): Promise<void> {
  if (files.some(isModel)) return openModels(session, files)
  const isCourse = areCourseFiles(files)
  const [largest] = files.sort((a, b) => b.size - a.size)
  const isWorld = await isWorldFile(largest)
  let opened: boolean
  if (isCourse) opened = await openCourseFiles(session, files)
  else if (isWorld) opened = await openSaved(session, largest.name, () => largest.arrayBuffer())
  else opened = await openHeightmap(session, files)
  if (!opened) return
  session.address.clear()
  if (isWorld && files.length > 1) showNotice(`One world opens at a time. ${largest.name} was the largest.`)
}

/** By its name, or else by its signature. */
async function isWorldFile(file: File): Promise<boolean> {
  if (/\.skerry$/i.test(file.name)) return true
  const signature = file.slice(0, 8).arrayBuffer()
  return isSavedWorld(new Uint8Array(await signature.catch(() => [])))
}
