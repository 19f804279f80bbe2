import type { Component } from 'skerry/core'
import { LivePane } from 'skerry/devtools'
import { Renderer } from 'skerry/render'
import { altitudeRamp, Camera, Flight, Scatter, Sea, SeaMaterial, Sky, Terrain, TerrainMaterial } from 'skerry/systems'
import type { BindingParams, FolderApi } from 'tweakpane'
import type { Session } from '../session.ts'
import { flyBenchmark } from '../ui/benchmark-flight.ts'
import { showError } from '../ui/notices.ts'
import { addImageControls } from './images.ts'
import { range } from './params.ts'
import { addNoiseControls } from './noise.ts'

// A field with `{}` gets the control that its component declares. The ranges here are for those that declare none.
const STRENGTH = range(0, 2)

const SKY = {
  timeOfDay: {},
  dayLength: range(0, 600),
  cloudCover: {},
  visibility: range(2000, 200_000),
  exposure: range(0.3, 3),
}
const WAVES = {
  level: {},
  waves: {},
  model: {},
  windSpeed: range(0, 18),
  windDirection: range(-3.14, 3.14),
  choppiness: {},
  shallows: {},
  amplitude: range(0, 10),
  frequency: range(0.01, 1),
  phaseSpeed: range(0, 5),
  driftSpeed: range(-10, 10),
}
const WATER = {
  colour: { color: { type: 'float' } },
  absorption: {},
  reflection: {},
  distortion: STRENGTH,
  dispersion: range(0, 4),
  ripples: STRENGTH,
  glitter: STRENGTH,
  foam: STRENGTH,
  textureOpacity: {},
}
const GROUND = {
  slopePower: range(0.5, 12),
  irregularity: STRENGTH,
  bump: STRENGTH,
  specular: range(0, 4),
  shadows: range(0, 1),
  occlusion: range(0, 1),
  wetness: range(0, 1),
  edgeFade: {},
  crispness: {},
  hideBelow: {},
}

/** For each folder, the fields of each component that it shows. */
const FOLDERS: Record<string, [Component, Record<string, BindingParams>][]> = {
  Sky: [[Sky, SKY]],
  Waves: [[Sea, WAVES]],
  Water: [[SeaMaterial, WATER]],
  Ground: [
    [TerrainMaterial, GROUND],
    [Terrain, { smoothNormals: {}, wireframe: {}, levelColours: {} }],
  ],
  View: [
    [Renderer, { quality: {}, antialias: {} }],
    [Camera, { fieldOfView: {} }],
    [Flight, { speed: range(2, 1000) }],
  ],
}

const REBUILD_ON = ['open', 'change']

/** Opens the settings in `container`, and gives a function that closes them. */
export function createSettings(session: Session, container: HTMLElement): () => void {
  let live = build(session, container)
  const rebuild = (): void => {
    live.dispose()
    live = build(session, container)
  }
  for (const type of REBUILD_ON) session.addEventListener(type, rebuild)
  return () => {
    for (const type of REBUILD_ON) session.removeEventListener(type, rebuild)
    live.dispose()
  }
}

function build(session: Session, container: HTMLElement): LivePane {
  const { world } = session
  const live = new LivePane(container, { onError: showError })
  addNoiseControls(live, session)
  for (const [title, components] of Object.entries(FOLDERS)) {
    if (world.query(components[0][0]).length === 0) continue
    const folder = live.pane.addFolder({ title, expanded: title === 'Sky' || title === 'View' })
    if (title === 'Ground') addGroundControls(live, folder, session)
    for (const [component, fields] of components)
      for (const entity of world.query(component))
        for (const [name, params] of Object.entries(fields))
          live.bindField(folder, world, entity, component, name, params)
    if (title === 'View') folder.addButton({ title: 'Benchmark flight' }).on('click', () => flyBenchmark(session))
  }
  addImageControls(live.pane.addFolder({ title: 'Your own images', expanded: false }), session)
  return live
}

function addGroundControls(live: LivePane, folder: FolderApi, { world }: Session): void {
  const terrain = world.single(TerrainMaterial)
  const { ramp } = world.get(terrain, TerrainMaterial)
  const heights = { beach: ramp.find(({ surface }) => surface === 'grass')?.height ?? 3, snowLine: ramp.at(-1)!.height }
  function addHeight(name: keyof typeof heights, label: string): void {
    const write = (metres: number): void => {
      heights[name] = metres
      world.set(terrain, TerrainMaterial, { ramp: altitudeRamp(heights) })
    }
    live.bind(folder, label, () => heights[name], write)
  }
  addHeight('beach', 'top of beach')
  addHeight('snowLine', 'snow line')
  const [trees] = world.query(Scatter)
  if (trees === undefined) return
  const setCover = (cover: number): void =>
    world.query(Scatter).forEach((entity) => world.set(entity, Scatter, { cover }))
  live.bind(folder, 'woods', () => world.store(Scatter).cover[trees], setCover, range(0, 1))
}
